using ToolchainBridge.Bsdl;
using ToolchainBridge.Scan.Plugs;

namespace ToolchainBridge.Scan.Tests.Plugs;

internal static class PlugSketches
{
    /// <summary>U1's two pins, on nets A and B, lead to J2.1 and J2.4. They are neighbours on neither part.</summary>
    public static Sketch TwoPins(char first = 'B', char second = 'B') =>
        new Sketch().Device("U1", $"{first}:A", "B:", $"{second}:B").Header("A", "B");

    public static Sketch Header(this Sketch sketch, string first, string second) =>
        sketch.Part("J2", "", first, "GND", "GND", second, "", "", "", "", "", "", "", "");

    /// <summary>Makes U1's pins 5 and 6 the supplies of banks 1 and 2.</summary>
    public static Sketch Banks(this Sketch sketch, string firstRail, string secondRail) =>
        sketch.RenamePorts(("VCC(1)", "VCCO_1"), ("VCC(2)", "VCCO_2")).Rails(firstRail, secondRail);

    public static Sketch Rails(this Sketch sketch, string first, string second) =>
        sketch.Rewire("U1", 5, first).Rewire("U1", 6, second).Part("J8", "", first, second, "GND");

    public static Sketch RenamePorts(this Sketch sketch, params (string From, string To)[] names)
    {
        string Renamed(string port) => names.FirstOrDefault(name => name.From == port).To ?? port;
        var bsdl = sketch.Files[0];
        sketch.Files[0] = bsdl with
        {
            Ports = bsdl.Ports.ToDictionary(port => Renamed(port.Key), port => port.Value),
            PinMaps =
            [
                new PinMap("PACK", bsdl.PinMaps[0].Pins.ToDictionary(port => Renamed(port.Key), port => port.Value)),
            ],
            Cells = [.. bsdl.Cells.Select(cell => cell with { Port = Renamed(cell.Port) })],
        };
        return sketch;
    }

    /// <summary>Gives the symbol's names to the two pins of <see cref="TwoPins"/>.</summary>
    public static Sketch PinNames(this Sketch sketch, string first, string second)
    {
        var names = new Dictionary<string, string> { ["9"] = first, ["11"] = second };
        return sketch.Change("U1", part =>
            part with
            {
                Pins = [.. part.Pins.Select(pin => pin with { Function = names.GetValueOrDefault(pin.Number, "") })],
            }
        );
    }

    /// <summary>Each wire is "J2.1 J2.4".</summary>
    public static Sketch Wired(this Sketch sketch, params IEnumerable<string> wires) =>
        sketch.With(settings => settings with { Wires = [.. wires.Select(wire => wire.Split(' '))] });

    public static Plug Plug(this Sketch sketch, bool assumeOneVoltage = false) =>
        PlugDesigner.Design(sketch.Prepare(), ["J2"], assumeOneVoltage, TestContext.Current.CancellationToken);

    public static string[] Pairs(this Plug plug) => [.. plug.Wires.Select(wire => $"{wire.From} {wire.To}")];

    public static string WhyNot(this Plug plug, string pin) =>
        plug.LeftOut.Single(left => left.Pin.ToString() == pin).Why.Code;
}
