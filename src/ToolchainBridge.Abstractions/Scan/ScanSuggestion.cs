namespace ToolchainBridge.Scan;

/// <summary>A setting that would bring more nets into the test, if it is true of the board.</summary>
/// <param name="Section">The key under <c>scan</c>: <c>parts</c> or <c>nets</c>.</param>
/// <param name="Names">The parts or nets to name; all of them are needed for the gain.</param>
/// <param name="Value">The value to give each, such as <c>quiet</c>.</param>
/// <param name="Gain">How many more nets would be toggled with this change alone.</param>
/// <param name="Condition">What the user must know to be true first, as a sentence.</param>
public sealed record ScanSuggestion(
    string Section,
    IReadOnlyList<string> Names,
    string Value,
    int Gain,
    string Condition
)
{
    /// <summary>The suggestion in short: "U201 quiet: 31 more nets toggled".</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{string.Join(", ", Names)} {Value}: {Gain} more {(Gain == 1 ? "net" : "nets")} toggled"
        );
}
