using System.Text.Json.Serialization;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>What good boards read at each step of a route.</summary>
/// <param name="Route">The <see cref="ProbeData.Fingerprint"/> that it was learnt for.</param>
/// <param name="Boards">How many good boards it was learnt from.</param>
/// <param name="Tolerance">
/// What the steps' own tolerances were made from. Two readings that agree within it are alike.
/// </param>
public sealed record Reference(
    int Version,
    string Route,
    int Boards,
    Tolerance Tolerance,
    IReadOnlyList<Reference.ExpectedReading> Steps
)
{
    public const int CurrentVersion = 1;

    /// <summary>The code of each error about readings or a reference that belong to another route.</summary>
    public const string OtherRevision = "diagnosis.other-revision";

    private static readonly Finding Damaged = new(
        Severity.Error,
        "diagnosis.damaged-reference",
        "This file is damaged, or is not a reference."
    )
    {
        Remedy = "Give a file that tbridge learn wrote.",
    };

    /// <summary>
    /// The SHA-256 of the board's export, where a manifest gave it. It changes with the tracks, as the route does not.
    /// </summary>
    public string? Export { get; init; }

    /// <exception cref="InputException">It is damaged, of a newer version, or of another route.</exception>
    public static Reference Read(string text, string file, ProbeData data)
    {
        var reference = VersionedJson.Read<Reference>(text, file, CurrentVersion, IsValid, Damaged);
        if (reference.Route != data.Fingerprint)
        {
            var cause = $"This reference was learnt for route {reference.Route}, and not for route {data.Fingerprint}.";
            throw new InputException(
                new Finding(Severity.Error, OtherRevision, cause)
                {
                    File = file,
                    Remedy = "Give the revision that it was learnt for, or learn a new reference from good boards.",
                }
            );
        }

        var listed = reference.Steps.Select(entry => (entry.Side, entry.Step, entry.Net));
        return listed.SequenceEqual(data.Screen.Select(step => (step.Route, step.Number, step.First.Net)))
            ? reference
            : throw new InputException(Damaged with { File = file });
    }

    public string Write() => VersionedJson.Write(this, indented: true) + "\n";

    private static bool IsValid(Reference reference) =>
        reference.Tolerance is { Percent: >= 0, FloorPicofarads: >= 0 }
        && reference.Steps.All(entry => entry is { Tolerance: >= 0 });

    /// <param name="Tolerance">In picofarads, either way.</param>
    /// <param name="Picofarads">
    /// Null where good boards are beyond the meter's range, as the reference plane's own net is.
    /// </param>
    public sealed record ExpectedReading(
        Sides Side,
        int Step,
        string Net,
        double Tolerance,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Picofarads
    )
    {
        internal double Expected => Picofarads ?? double.PositiveInfinity;
    }
}
