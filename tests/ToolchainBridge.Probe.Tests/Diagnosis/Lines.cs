using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Screen;

namespace ToolchainBridge.Probe.Tests.Diagnosis;

/// <summary>
/// A board of thirty nets side by side, from U1 to U2. Net n has n + 1 pF, but N0 has 0.5 pF and N29 has 200 pF.
/// </summary>
internal static class Lines
{
    public static Board Board { get; } =
        TestBoards.Of([
            .. Enumerable
                .Range(0, 30)
                .SelectMany(net =>
                    new[]
                    {
                        TestBoards.Pad($"N{net}", 0, 2 * net, $"U1.{net}"),
                        TestBoards.Pad($"N{net}", 20, 2 * net, $"U2.{net}"),
                    }
                ),
        ]);

    public static ProbeData Data { get; } = DataOf(Board);

    public static ProbeData DataOf(Board board, ProbeSettings settings = null) =>
        ProbeData.Read(board.Plan(settings).DiagnosisData, "data");

    public static double Nominal(string net) =>
        net switch
        {
            "N0" => 0.5,
            "N29" => 200,
            _ => int.Parse(net[1..], null) + 1,
        };

    public static GoodBoard Good(this ProbeData data, string name, Func<string, double> picofarads) =>
        new(name, [.. data.Screen.Select(step => picofarads(step.First.Net))]);

    /// <summary>A board that reads as it should but for some nets.</summary>
    public static GoodBoard Good(this ProbeData data, string name, params (string Net, double Picofarads)[] changes) =>
        data.Good(name, net =>
            changes.Where(change => change.Net == net).Select(change => change.Picofarads).FirstOrDefault(Nominal(net))
        );

    public static Screening Screen(this ProbeData data, Reference reference, GoodBoard board) =>
        new(data, reference, [.. board.Picofarads.Select(reading => (double?)reading)]);

    public static Screening Screen(this ProbeData data, params (string Net, double Picofarads)[] changes) =>
        data.Screen(new Learner(data, [data.Good("master")]).Reference, data.Good("board", changes));
}
