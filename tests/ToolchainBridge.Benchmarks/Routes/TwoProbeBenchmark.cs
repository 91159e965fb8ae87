using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Benchmarks.Routes;

/// <summary>
/// The dissertation's Table 7, on random two-pad nets in a square of 100 mm, since its own netlists were not published.
/// </summary>
internal sealed class TwoProbeBenchmark : IBenchmark
{
    public string Name => "two-probes";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        await output.WriteLineAsync(
            "| Nets | Measuring | One probe | Two probes | Ratio | Ratio of moving times |\n|--:|--:|--:|--:|--:|--:|"
        );
        foreach (var measuring in new[] { 0.02, 0.2 })
        {
            foreach (var nets in new[] { 288, 600, 799 })
            {
                var (board, machine) = (Substrate(nets), new ProbeMachine { MeasureSeconds = measuring });
                var one = ProbePlanner.Plan(BoardParts.Of(board), new ProbeSettings(), machine).Routes[0].Cost;
                var two = ProbePlanner
                    .Plan(BoardParts.Of(board), new ProbeSettings { Mode = ProbeMode.TwoProbes }, machine)
                    .Routes[0]
                    .Cost;
                await output.WriteLineAsync(
                    $"| {nets} | {1000 * measuring} ms | {one.Seconds:0.0} s | {two.Seconds:0.0} s | "
                        + $"{two.Seconds / one.Seconds:0.00} | {two.MoveSeconds / one.MoveSeconds:0.00} |"
                );
            }
        }
    }

    private static Board Substrate(int nets)
    {
        var random = new SeededRandom((ulong)nets);
        return new Board { Pads = [.. Enumerable.Range(0, 2 * nets).Select(i => Pad($"N{i / 2}"))] };

        Pad Pad(string net) =>
            new(PadKind.Surface, new Point(100 * random.NextDouble(), 100 * random.NextDouble()))
            {
                Net = net,
                Access = Sides.Top,
            };
    }
}
