using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan.Plugs;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Loopback;

/// <summary>
/// A plug as a KiCad netlist, to lay it out from. Its parts mate with the board's, so they keep those references and
/// pin numbers, but not the footprints. Version D is the one that both KiCad and pcb-rnd take.
/// </summary>
internal static class PlugNetlist
{
    public static string Write(string design, Plug plug)
    {
        var nets = Nets(plug.Wires);
        var text = new StringBuilder("(export (version \"D\")\n");
        text.Append(
            $"  (design\n    (source {Quoted($"Loopback plug for {design}")})\n"
                + "    (tool \"ToolchainBridge\"))\n  (components"
        );
        foreach (
            var part in plug
                .Connectors.Select(part => part.Reference)
                .Union(nets.SelectMany(net => net).Select(pin => pin.Part))
        )
        {
            text.Append($"\n    (comp (ref {Quoted(part)})\n      (value {Quoted($"Mate of {part}")}))");
        }

        text.Append(")\n  (nets");
        foreach (var (index, net) in nets.Index())
        {
            text.Append(Invariant($"\n    (net (code \"{index + 1}\") (name \"LOOP{index + 1}\")"));
            foreach (var pin in net)
            {
                text.Append($"\n      (node (ref {Quoted(pin.Part)}) (pin {Quoted(pin.Number)}))");
            }

            text.Append(')');
        }

        return text.Append("))\n").ToString();
    }

    /// <summary>Wires of the settings may share a pin, and are then one net.</summary>
    private static List<List<Pin>> Nets(IEnumerable<PlugWire> wires)
    {
        var nets = new List<List<Pin>>();
        foreach (var wire in wires)
        {
            var met = nets.FindAll(net => net.Contains(wire.From) || net.Contains(wire.To));
            nets.RemoveAll(met.Contains);
            nets.Add([.. met.SelectMany(net => net).Union([wire.From, wire.To])]);
        }

        return nets;
    }

    private static string Quoted(string text) =>
        $"\"{FindingPrinter.Printable(text).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
}
