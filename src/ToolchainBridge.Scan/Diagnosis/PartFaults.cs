using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// Names the faults behind the mismatches of a chain's further tests. An open that shows in several tests is one fault.
/// </summary>
internal static class PartFaults
{
    /// <param name="known">
    /// The faults that the interconnect test showed. What they could spoil is not blamed on another.
    /// </param>
    public static List<Fault> Of(
        DiagnosisData data,
        IEnumerable<PlayedTest> playedTests,
        IReadOnlyList<Fault> known,
        CancellationToken cancellation
    )
    {
        var pads = new PadLocator(data.Places);
        var knownNets = known.SelectMany(fault => fault.Nets).ToHashSet();
        var opens = new List<SuspectedOpen>();
        var unexplained = new List<Fault>();
        foreach (var played in playedTests.Where(played => played.Failures.Count > 0))
        {
            cancellation.ThrowIfCancellationRequested();
            var test = played.Test;
            var reads = new WrongReads(played);
            var spoiled = test
                .Suspects.Where(suspect => suspect.Nets.Any(knownNets.Contains))
                .SelectMany(suspect => suspect.Reach);
            foreach (var suspects in new OpenLines(reads, test.Suspects).Find(spoiled.ToHashSet()))
            {
                Add(opens, new SuspectedOpen([test], suspects));
            }

            if (reads.Failing.Except(test.Suspects.SelectMany(suspect => suspect.Reach)).Any())
            {
                unexplained.Add(
                    pads.Locate(
                        FaultKind.Unexplained,
                        [],
                        [],
                        $"{test.File} fails in a way that no open joint explains."
                    )
                );
            }
        }

        return [.. opens.Select(open => Describe(open, pads)), .. unexplained];
    }

    /// <summary>Where two tests suspect the same pins, one open among those pins explains both.</summary>
    private static void Add(List<SuspectedOpen> opens, SuspectedOpen found)
    {
        var pins = found.Suspects.SelectMany(suspect => suspect.Pins).ToHashSet();
        var index = opens.FindIndex(open =>
            !open.Tests.Contains(found.Tests[0]) && open.Suspects.Exists(suspect => suspect.Pins.Any(pins.Contains))
        );
        if (index < 0)
        {
            opens.Add(found);
            return;
        }

        var shared = opens[index]
            .Suspects.Select(suspect => suspect with { Pins = [.. suspect.Pins.Where(pins.Contains)] })
            .Where(suspect => suspect.Pins.Count > 0);
        opens[index] = new SuspectedOpen([.. opens[index].Tests, .. found.Tests], [.. shared]);
    }

    private static Fault Describe(SuspectedOpen open, PadLocator pads)
    {
        var lines = open.Suspects.DistinctBy(NameOf).ToList();
        var pins = open.Suspects.SelectMany(suspect => suspect.Pins).Distinct().ToList();
        var parts = Prose.List(PartsAt(pins, [.. open.Tests.SelectMany(test => test.Parts)]));
        var message = lines is [var line]
            ? $"{NameOf(line)} ({line.Role} of {parts}) is open at {string.Join(" or ", pins)}"
                + (pins.Count > 1 ? ", or in the track between them." : ".")
            : $"A line to {parts} is open, and the test cannot tell which: {string.Join(", ", lines.Select(Label))}.";
        var reach = open.Tests[0].Suspects.SelectMany(suspect => suspect.Reach);
        var mayBeSilent = lines.Count > 1 && open.Suspects.Exists(suspect => !reach.Except(suspect.Reach).Any());
        return pads.Locate(FaultKind.Open, lines.SelectMany(suspect => suspect.Nets), pins, message) with
        {
            Alternatives = mayBeSilent
                ? [$"No power reaches {parts}, or the fitted part is damaged or of another type."]
                : [],
        };
    }

    /// <summary>
    /// The tested parts that have one of the pins, or all of them where the open lies before their lines divide.
    /// </summary>
    private static List<string> PartsAt(List<string> pins, List<string> tested) =>
        tested.FindAll(part => pins.Exists(pin => pin.StartsWith($"{part}.", StringComparison.Ordinal)))
            is [_, ..] touched
            ? touched
            : tested;

    private static string NameOf(OpenSuspect suspect) => string.Join(" + ", suspect.Nets);

    private static string Label(OpenSuspect suspect) => $"{NameOf(suspect)} ({suspect.Role})";

    /// <summary>One open, with the tests that it fails and the suspects that they cannot tell apart.</summary>
    private sealed record SuspectedOpen(List<TestData> Tests, List<OpenSuspect> Suspects);
}
