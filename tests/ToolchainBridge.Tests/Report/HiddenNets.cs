using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Report;

/// <summary>
/// A KiCad board whose nets run between two parts that cover them, each through one tented via. Its origin is not the
/// page's.
/// </summary>
internal static class HiddenNets
{
    /// <summary>Writes board.kicad_pcb into a design's folder, and runs it into another.</summary>
    public static async Task RunAsync(string design, string output, IReadOnlyList<string> nets)
    {
        var quoted = nets.Select(net => $"\"{net.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"")
            .ToList();
        Directory.CreateDirectory(design);
        File.WriteAllText(Path.Combine(design, "tbridge.json"), """{ "probe": { "assembled": true } }""");
        File.WriteAllText(
            Path.Combine(design, "board.kicad_pcb"),
            $"""
            (kicad_pcb (version 20211014) (generator pcbnew)
              (layers (0 "F.Cu" signal) (31 "B.Cu" signal) (38 "B.Mask" user) (39 "F.Mask" user) (41 "Cmts.User" user) (44 "Edge.Cuts" user)
                (47 "F.CrtYd" user))
              (setup (aux_axis_origin 95 130) (pcbplotparams (viasonmask false)))
              (net 0 "") {Each(Net)}
              {Part("U1", 105)} {Part("U2", 135)}
              {Each(index =>
                $"(via (at {115 + (index % 7)} {100 + index}.25) (size 0.7) (drill 0.3) (layers F.Cu B.Cu) (net {index}))"
            )}
              (gr_rect (start 100 95) (end 140 {105 + nets.Count}) (layer "Edge.Cuts") (width 0.1)))
            """
        );
        var outcome = await Tbridge.RunAsync("run", design, "--out", output);
        Assert.True(outcome.ExitCode == 0, outcome.Error);

        string Each(Func<int, string> item) => string.Join('\n', Enumerable.Range(1, nets.Count).Select(item));

        string Net(int index) => $"(net {index} {quoted[index - 1]})";

        string Part(string name, int x) =>
            $"""
                (footprint "chip" (layer "F.Cu") (at {x} 100) (fp_text reference "{name}" (at 0 0) (layer "Cmts.User"))
                  (fp_rect (start -2 -1) (end 2 {nets.Count + 2}) (layer "F.CrtYd") (width 0.05))
                  {Each(index =>
                    $"(pad {index} smd rect (at 0 {index}) (size 1 0.5) (layers F.Cu F.Mask) {Net(index)})"
                )})
                """;
    }
}
