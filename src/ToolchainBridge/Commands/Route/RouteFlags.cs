using System.CommandLine;
using System.Text.Json;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Commands.Route;

/// <summary>The flags that stand in for <c>probe</c> settings.</summary>
internal sealed class RouteFlags
{
    private readonly Option<string> _effort = Choice<RouteEffort>("--effort", "How long the search works. The default is normal.");
    private readonly Option<string> _method = Choice<RouteMethod>("--method", "Our search (the default), or a method of the dissertation.");
    private readonly Option<int?> _seed = new("--seed") { Description = "Where the random numbers start.", HelpName = "n" };
    private readonly Option<string> _mode = Choice<ProbeMode>("--mode", "What is touched on a board. The default is one-pad.");
    private readonly Option<string> _metric = Choice<RouteMetric>("--metric", "What is minimised on a board. The default is time.");

    public Option<string> Machine { get; } =
        new("--machine") { Description = "A prober's profile: the name of a shipped one, or a file.", HelpName = "name|file" };

    public IEnumerable<Option> All => [_effort, _method, _seed, .. BoardOnly];

    public IEnumerable<Option> BoardOnly => [_mode, _metric, Machine];

    public static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public ProbeSettings Over(ProbeSettings settings, ParseResult parsed) => settings with
    {
        Effort = Chosen(parsed, _effort, settings.Effort),
        Method = Chosen(parsed, _method, settings.Method),
        Mode = Chosen(parsed, _mode, settings.Mode),
        Metric = Chosen(parsed, _metric, settings.Metric),
        Seed = parsed.GetValue(_seed) ?? settings.Seed,
        Machine = parsed.GetValue(Machine) ?? settings.Machine,
    };

    private static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong([.. Enum.GetValues<T>().Select(NameOf)]);

    private static T Chosen<T>(ParseResult parsed, Option<string> option, T otherwise)
        where T : struct, Enum => Enum.GetValues<T>().FirstOrDefault(value => NameOf(value) == parsed.GetValue(option), otherwise);
}
