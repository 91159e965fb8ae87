using System.IO.Abstractions;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Tests.Adapters;

/// <summary>
/// The sample, planned after its nets, its scan parts and the design itself were given names that mean something to
/// some format.
/// </summary>
internal static class AwkwardDesign
{
    /// <summary>
    /// Stands wherever a name could end its line, comment or quotes. Found outside those, it shows that one did.
    /// </summary>
    public const string Loose = "LOOSE";

    public static string[] Nets { get; } =
    [
        "=A1",
        "a;b",
        "(x)",
        "$x [y]",
        "a\nLOOSE",
        "b\rLOOSE",
        "c\u2028LOOSE",
        "d\" LOOSE \"",
        "e,LOOSE",
        "f\tLOOSE",
        "*/ LOOSE /*",
        "g\\",
        "</script><LOOSE>",
        "-A1+B1",
        "@SUM(1)",
        "`LOOSE",
        "} LOOSE {",
        "~{X}!?",
        "+A_1.5",
        "Ωµ",
        "h\u0001",
        " =A2",
    ];

    public static DesignResults Results { get; } = Plan();

    private static DesignResults Plan()
    {
        var files = new FileSystem();
        var sample = DesignLoader.Load(files, Repository.Sample, settingsFile: null, default);
        var probe = new ProbeSettings
        {
            Effort = RouteEffort.Quick,
            Frame = new ProbeFrame { MirrorBottom = true },
        };
        var board = Renamed(sample.Design.Board);
        var clock = board.Nets.Single(net => net.Pins.Any(pin => pin.Part == "TP4")).Name;
        var settings = sample.Settings with { Probe = probe, Bist = sample.Settings.Bist with { ClockNets = [clock] } };
        var design = new LoadedDesign(
            sample.Snapshot with
            {
                Settings = settings,
            },
            sample.Design with
            {
                Board = board,
            }
        );
        return Generator.Generate(design, files, routeProgress: null, default).Results with
        {
            Name = "=$x [y];\"(z)\nLOOSE",
        };
    }

    private static Board Renamed(Board board)
    {
        string[] stems = ["LINK", "PORT", "GPIO", "STATUS", "SYNC", "READY"];
        var nets = board
            .Nets.Select(net => net.Name)
            .Where(name => stems.Any(stem => name.StartsWith(stem, StringComparison.Ordinal)))
            .Zip(Nets)
            .ToDictionary();
        Assert.Equal(Nets.Length, nets.Count);
        var parts = new Dictionary<string, string>
        {
            ["U1"] = "../$x [y]\nLOOSE",
            ["U2"] = "=U2;\"(z)\\",
            ["U3"] = "*/<LOOSE>",
        };

        string Net(string name) => name is null ? null : nets.GetValueOrDefault(name, name);
        string Part(string name) => name is null ? null : parts.GetValueOrDefault(name, name);
        string Number(string part, string pin) => part == "J1" && pin is not null ? $"={pin}\"\nLOOSE" : pin;
        Pin Pin(Pin pin) =>
            pin with
            {
                Part = Part(pin.Part),
                Number = Number(pin.Part, pin.Number),
                Net = Net(pin.Net),
            };
        return board with
        {
            Nets = [.. board.Nets.Select(net => new Net(Net(net.Name), [.. net.Pins.Select(Pin)]))],
            Pads =
            [
                .. board.Pads.Select(pad =>
                    pad with
                    {
                        Net = Net(pad.Net),
                        Part = Part(pad.Part),
                        Pin = Number(pad.Part, pad.Pin),
                    }
                ),
            ],
            Parts =
            [
                .. board.Parts.Select(part =>
                    part with
                    {
                        Reference = Part(part.Reference),
                        Value = parts.ContainsKey(part.Reference) ? "=1\"\n<LOOSE>" : part.Value,
                        Pins = [.. part.Pins.Select(Pin)],
                    }
                ),
            ],
        };
    }
}
