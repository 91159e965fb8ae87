using ToolchainBridge.Bist;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Activity;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Pipeline;

/// <summary>Reads a design's activity, and plans BIST with the scan planner's chains and safety rules.</summary>
internal static class BistStage
{
    // Kept while the service runs, so that profiles which have a segment in common share its search.
    private static readonly ComponentLibrary Library = new();

    /// <param name="activity">The file that the settings name; null when they name none, or it is missing.</param>
    /// <exception cref="InputException">The settings do not fit the board, or the activity file is bad.</exception>
    public static BistPlan Plan(
        ScanBoard scan,
        IReadOnlyList<ChainTest> chains,
        BistSettings settings,
        StreamedFile? activity,
        ISearchCache? cache,
        CancellationToken cancellation
    )
    {
        var circuit = scan.Circuit;
        var read = Read(settings, activity, cancellation);
        var input = new BistInput(circuit.Parts.Board, [], [])
        {
            Activity = read?.Profile,
            Cache = cache,
            BoardLimit = scan.Settings.Ssol.For,
            PartLimit = (part, driven) => scan.Settings.Devices.GetValueOrDefault(part)?.Ssol?.For(driven),
        };
        var board = new BistBoard(circuit, chains, logic => ScanPlanner.Interconnects(circuit, logic), input);
        var plan = BoardPlanner.Plan(board, settings, Library, cancellation);
        return plan with { Findings = [.. read?.Findings ?? [], .. plan.Findings] };
    }

    private static ActivityFile? Read(BistSettings settings, StreamedFile? activity, CancellationToken cancellation)
    {
        if (settings.Activity is not null && activity is null)
        {
            throw new InputException(
                new Finding(
                    Severity.Error,
                    "activity.missing",
                    $"bist.activity names {settings.Activity}, which does not exist."
                )
                {
                    Setting = "bist.activity",
                    Remedy = "Give its path, starting at the design's folder.",
                }
            );
        }

        var options = new ActivityOptions(
            settings.Clock,
            [.. settings.Signals.Select(each => (each.Key, each.Value))],
            "bist.clock",
            "bist.signals"
        );
        return activity?.Read(
            content => ActivityReader.Read(activity.Path, content, options, cancellation),
            cancellation
        );
    }
}
