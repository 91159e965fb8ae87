using System.CommandLine;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Commands.Route;

/// <summary>The flags that stand in for <c>probe</c> settings.</summary>
internal sealed class RouteFlags
{
    private readonly Option<string> _effort = EnumOption.Of<RouteEffort>(
        "--effort",
        "How long the search works. The default is normal."
    );
    private readonly Option<string> _method = EnumOption.Of<RouteMethod>(
        "--method",
        "search (the default), or from Pendurkar's dissertation: arbitrary-insertion, improved-insertion,\n"
            + "shuffle, improved-shuffle, farthest-insertion, farthest-shuffle or farthest-improved-shuffle."
    );
    private readonly Option<int?> _seed = new("--seed")
    {
        Description = "The search's random seed. The default is 1.",
        HelpName = "n",
    };
    private readonly Option<string> _mode = EnumOption.Of<ProbeMode>(
        "--mode",
        "What the prober does on a board. The default is one-pad."
    );
    private readonly Option<string> _metric = EnumOption.Of<RouteMetric>(
        "--metric",
        "What a board's route minimises. The default is time."
    );

    // The choices are too many to stand beside the flag in the help.
    public RouteFlags() => _method.HelpName = "name";

    public Option<string> Machine { get; } =
        new("--machine")
        {
            Description = "A prober's profile: the name of a shipped one, or a file.",
            HelpName = "name|file",
        };

    public IEnumerable<Option> All => [_effort, _method, _seed, .. BoardOnly];

    public IEnumerable<Option> BoardOnly => [_mode, _metric, Machine];

    public ProbeSettings Over(ProbeSettings settings, ParseResult parsed) =>
        settings with
        {
            Effort = EnumOption.Chosen(parsed, _effort, settings.Effort),
            Method = EnumOption.Chosen(parsed, _method, settings.Method),
            Mode = EnumOption.Chosen(parsed, _mode, settings.Mode),

            // The flag says that the board has no parts on it, whatever the design's settings are for.
            Assembled = settings.Assembled && EnumOption.Chosen(parsed, _mode, ProbeMode.OnePad) != ProbeMode.BareBoard,
            Metric = EnumOption.Chosen(parsed, _metric, settings.Metric),
            Seed = parsed.GetValue(_seed) ?? settings.Seed,
            Machine = parsed.GetValue(Machine) ?? settings.Machine,
        };
}
