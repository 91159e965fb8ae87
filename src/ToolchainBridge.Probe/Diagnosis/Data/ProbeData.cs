using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>
/// Everything that is needed to judge a prober's results and to write a retest, with no design files.
/// </summary>
public sealed class ProbeData
{
    private static readonly Finding Damaged = new(
        Severity.Error,
        "diagnosis.damaged-data",
        "The diagnosis data is damaged."
    )
    {
        Remedy = "Copy this file again from the folder that the probe's files came from.",
    };

    private ProbeData(StoredProbeData stored)
    {
        Pads = stored.Pads;
        Retest = stored.Retest;
        Screen = Numbered(stored.Screen);
        Program = Numbered(stored.Program);
        PadsOf = Pads.ToLookup(pad => pad.Net);
        Layers = stored.Layers;
        TracksOf = stored.Tracks.ToLookup(track => track.Net);
        Fingerprint = stored.Route;
    }

    /// <summary>Names the pads, their nets and the steps of <see cref="Screen"/> by their content.</summary>
    public string Fingerprint { get; }

    public IReadOnlyList<TestPad> Pads { get; }

    /// <summary>The readings of capacitance: the stops of a route with one probe, the top's first.</summary>
    public IReadOnlyList<TestStep> Screen { get; }

    /// <summary>
    /// The measurements of resistance: the stops of a route with two probes, and the steps of the program.
    /// </summary>
    public IReadOnlyList<TestStep> Program { get; }

    internal RetestRules Retest { get; }

    internal ILookup<string, TestPad> PadsOf { get; }

    internal IReadOnlyList<string> Layers { get; }

    internal ILookup<string, StoredTrack> TracksOf { get; }

    /// <param name="text">What <see cref="ProbePlan.DiagnosisData"/> held.</param>
    /// <exception cref="InputException">It is damaged, or of a newer version.</exception>
    public static ProbeData Read(string text, string file) =>
        new(VersionedJson.Read<StoredProbeData>(text, file, StoredProbeData.CurrentVersion, IsValid, Damaged));

    /// <summary>The serializer lets null through as an item of a list.</summary>
    private static bool IsValid(StoredProbeData data)
    {
        bool IsPad(int? index) => index >= 0 && index < data.Pads.Count;
        return data.Route.All(char.IsAsciiHexDigit)
            && data.Pads.All(pad => pad is not null)
            && data.Screen.All(step => step is { Second: null, Route: Sides.Top or Sides.Bottom } && IsPad(step.First))
            && data.Program.All(step => step is { LimitOhms: > 0 } && IsPad(step.First) && IsPad(step.Second))
            && data.Tracks.All(track =>
                track is { Layer: >= 0 } && track.Layer < data.Layers.Count && int.IsEvenInteger(track.Path.Count)
            )
            && data.Retest.Joined.All(group => group is not null)
            && Validator.TryValidateObject(
                data.Retest.Machine,
                new(data.Retest.Machine),
                null,
                validateAllProperties: true
            );
    }

    private List<TestStep> Numbered(IEnumerable<StoredProbeStep> steps) =>
        [
            .. steps
                .GroupBy(step => step.Route)
                .SelectMany(route => route.Select((step, index) => StepOf(step, index + 1))),
        ];

    private TestStep StepOf(StoredProbeStep step, int number) =>
        new(step.Route, number, Pads[step.First], step.Second is { } second ? Pads[second] : null, step.LimitOhms);
}
