using System.Security;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static System.FormattableString;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests;

/// <summary>Writes generated boards in each format, and reads them back.</summary>
public sealed class RoundTripTests
{
    private const string Awkward = "AB12/_~{}()\"\\<&+- µ";

    [Theory]
    [InlineData("pcb")]
    [InlineData("netlist")]
    [InlineData("xml")]
    [InlineData("ipc and netlist")]
    public void Read_GeneratedBoard_GivesItBack(string format)
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var pads = Generate(new SeededRandom(seed));

            var design = format switch
            {
                "pcb" => DesignOf(FileOf("a", Pcb(pads))),
                "netlist" => DesignOf(FileOf("a", Netlist(pads))),
                "xml" => DesignOf(FileOf("a", Xml(pads))),
                _ => DesignOf(FileOf("a", Ipc(pads)), FileOf("b", Netlist(pads))),
            };

            Assert.Empty(design.Findings);
            Assert.Equal(
                pads.Select(pad => (pad.Part, pad.Pin, pad.Net)).ToHashSet(),
                design
                    .Board.Nets.SelectMany(net => net.Pins.Select(pin => (pin.Part, pin.Number, net.Name)))
                    .ToHashSet()
            );
            if (format is "pcb" or "ipc and netlist")
            {
                Assert.Equal(Places(pads), Places(design.Board.Pads));
            }
        }
    }

    private static HashSet<(string, Point, Sides)> Places(IEnumerable<Pad> pads) =>
        [.. pads.Select(pad => (pad.Net, pad.Position, pad.Access))];

    /// <summary>Some references collide once cut to six characters, and names hold all that needs quoting.</summary>
    private static List<Pad> Generate(SeededRandom random)
    {
        var nets = Enumerable
            .Range(0, 1 + random.Next(12))
            .Select(net =>
                string.Concat(Enumerable.Range(0, random.Next(20)).Select(_ => Awkward[random.Next(Awkward.Length)]))
            )
            .Select((middle, net) => Invariant($"/{middle}_{net}"))
            .ToList();
        double Coordinate() => (random.Next(400_000) - 200_000) / 1000.0;
        Point Anywhere() => new(Coordinate(), Coordinate());
        return
        [
            .. Enumerable
                .Range(1, 1 + random.Next(8))
                .Select(part => Invariant($"{(random.Next(2) == 0 ? "U" : "R_TERM")}{part}"))
                .SelectMany(part =>
                    Enumerable
                        .Range(1, 1 + random.Next(6))
                        .Select(pin => new Pad(PadKind.Surface, Anywhere())
                        {
                            Part = part,
                            Pin = Invariant($"{pin}"),
                            Net = nets[random.Next(nets.Count)],
                            Access = random.Next(2) == 0 ? Sides.Top : Sides.Bottom,
                        })
                ),
        ];
    }

    private static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static string Each<T>(IEnumerable<T> items, Func<T, FormattableString> write) =>
        string.Join('\n', items.Select(item => Invariant(write(item))));

    // Every footprint is turned a quarter, so a pad at (x, y) on the board lies at (y - 7, x - 5) within it.
    private static string Pcb(List<Pad> pads) =>
        "(kicad_pcb (version 20260206) (setup (aux_axis_origin 10 20))"
        + Each(pads.GroupBy(pad => pad.Part), part =>
            $"(footprint x (at 15 13 90) (property Reference {part.Key}) {Each(part, PcbPad)})"
        )
        + ")";

    private static FormattableString PcbPad(Pad pad)
    {
        var layers = pad.Access == Sides.Top ? "F.Cu F.Mask" : "B.Cu B.Mask";
        var (x, y) = (pad.Position.Y - 7, pad.Position.X - 5);
        var net = Quoted(pad.Net);
        return $"(pad {pad.Pin} smd rect (at {x:0.###} {y:0.###}) (size 1 1) (layers {layers}) (net {net}))";
    }

    private static string Netlist(List<Pad> pads) =>
        $"(export (components {Each(pads.GroupBy(pad => pad.Part), part => $"(comp (ref {part.Key}))")}) (nets "
        + Each(pads.GroupBy(pad => pad.Net), net =>
            $"(net (name {Quoted(net.Key)}) {Each(net, pad => $"(node (ref {pad.Part}) (pin {pad.Pin}))")})"
        )
        + "))";

    private static string Xml(List<Pad> pads) =>
        "<export version='E'><nets>"
        + Each(pads.GroupBy(pad => pad.Net), net =>
            $"<net name='{SecurityElement.Escape(net.Key)}'>{Each(net, pad => $"<node ref='{pad.Part}' pin='{pad.Pin}'/>")}</net>"
        )
        + "</nets></export>";

    /// <summary>Cuts names as KiCad does.</summary>
    private static string Ipc(List<Pad> pads) => "P  UNITS CUST 1\n" + Each(pads, pad =>
        {
            var net = pad.Net[Math.Max(0, pad.Net.Length - 14)..].Replace(' ', '?').Replace('µ', '?');
            var (x, y) = (pad.Position.X * 1000, pad.Position.Y * 1000);
            var place = Invariant($"A0{(int)pad.Access}X{x:+000000;-000000}Y{y:+000000;-000000}");
            return $"327{net,-17}{pad.Part[..Math.Min(6, pad.Part.Length)],-6}-{pad.Pin,-11}{place}X1000Y1000R000S{3 - (int)pad.Access}";
        }) + "\n999";
}
