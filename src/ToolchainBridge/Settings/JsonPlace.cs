using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>Where a value stands in a JSON file.</summary>
/// <param name="Path">Its keys, such as <c>watch[0].deliver[1].options</c>; empty at the top.</param>
/// <param name="Source">The file, which gives errors their line; null when the value comes from none.</param>
internal sealed record JsonPlace(string Path, JsonSource? Source = null)
{
    private JsonPlace? Parent { get; init; }

    public JsonPlace Key(string name) => new(Path.Length == 0 ? name : $"{Path}.{name}", Source) { Parent = this };

    public JsonPlace Item(int index) => new($"{Path}[{index}]", Source) { Parent = this };

    /// <summary>
    /// An error whose message is the key followed by <paramref name="predicate"/>: <c>"scan.ssol" must be positive.</c>
    /// </summary>
    public Finding Error(string code, string predicate, string? remedy = null)
    {
        var position = Position();
        return new Finding(Severity.Error, code, $"{(Path.Length == 0 ? "The file" : $"\"{Path}\"")} {predicate}")
        {
            File = Source?.File,
            Line = position?.Line,
            Column = position?.Column,
            Remedy = remedy,
        };
    }

    // A missing key is shown at the object that lacks it.
    private (int Line, int Column)? Position() => Source?.PositionOf(Path) ?? Parent?.Position();
}
