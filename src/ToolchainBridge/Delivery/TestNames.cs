using System.Text.RegularExpressions;
using ToolchainBridge.Designs;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Names the tests in a set of files, such as <c>scan U1.interconnect</c>, <c>probe top</c> and <c>bist U2</c>.
/// </summary>
internal static partial class TestNames
{
    /// <param name="stages">The results that the files are made from.</param>
    public static List<string> Of(DesignResults results, Stages stages)
    {
        var scan =
            from chain in results.Scan.Chains
            from test in chain.Tests
            where test.Steps.Count > 0
            select $"scan {chain.Name}.{test.Name}";
        var routes =
            from route in results.Probe.Routes
            where route.Stops.Count > 0
            select $"probe {route.Side.ToString().ToLowerInvariant()}";
        string[] program = results.Probe.Program is { Steps.Count: > 0 } ? ["probe program"] : [];
        var bist = results.Bist.Parts.Select(part => $"bist {part.Identifier}");
        return Among([.. scan, .. routes, .. program, .. bist], stages);
    }

    /// <summary>
    /// Those of a manifest. Release 0.1.0 did not list them, so they are told from the names of its files.
    /// </summary>
    public static List<string> Of(Manifest manifest, Stages stages) =>
        Among(
            manifest.Tests ?? manifest.Files.Select(file => OfFile(Path.GetFileName(file.Path))).OfType<string>(),
            stages
        );

    private static List<string> Among(IEnumerable<string> tests, Stages stages) =>
        [
            .. tests
                .Where(test =>
                    Enum.TryParse<Stages>(test.Split(' ')[0], ignoreCase: true, out var stage) && stages.HasFlag(stage)
                )
                .Distinct(),
        ];

    private static string? OfFile(string name) =>
        TestFile().Match(name).Groups.Values.Skip(1).FirstOrDefault(group => group.Success) is { } test
            ? $"{test.Name} {test.Value}"
            : null;

    [GeneratedRegex(
        @"^(?:(?<scan>.+\.(?:infrastructure|interconnect))\.svf|route-(?<probe>top|bottom)\.\w+|bist_(?<bist>.+)\.v)$"
    )]
    private static partial Regex TestFile();
}
