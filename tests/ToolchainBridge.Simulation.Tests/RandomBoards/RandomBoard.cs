using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Simulation.Tests.RandomBoards;

/// <summary>
/// Draws a board with a few parts of any kind around one or two scan devices, and settings that are true of it.
/// </summary>
internal sealed class RandomBoard
{
    private readonly Sketch _sketch = new();
    private readonly RandomNets _nets;
    private bool _hasJunction;

    private RandomBoard(SeededRandom random) => _nets = new RandomNets(random, _sketch);

    /// <summary>Consecutive seeds go through all the kinds for their first part.</summary>
    public static Sketch Draw(ulong seed)
    {
        var (random, kinds) = (new SeededRandom(seed), Enum.GetValues<PartKind>());
        var board = new RandomBoard(random);
        board.Add(kinds[seed % (ulong)kinds.Length]);
        for (var more = random.Next(5); more > 0; more--)
        {
            board.Add(kinds[random.Next(kinds.Length)]);
        }

        board.AddScanDevices();
        board.AddSettings();
        return board._sketch;
    }

    private void AddScanDevices()
    {
        _nets.Scanned();
        var devices = _nets.ScanPins.ToLookup(_ => _nets.OneIn(3) ? "U2" : "U1");
        foreach (var device in devices)
        {
            _sketch.Device(device.Key, [.. device]);
        }

        var files = devices
            .Zip(_sketch.Files)
            .ToDictionary(pair => pair.First.Key, pair => new DeviceSettings { Bsdl = new(pair.Second.File) });
        _sketch.With(settings => settings with { Devices = files });
    }

    private void AddSettings()
    {
        _sketch.With(settings => settings with { Ssol = SwitchingLimit.Count(_nets.Pick(1, 2, 3, 8, 40)) });
        if (_nets.OneIn(2))
        {
            _sketch.Role("*", PartRole.Quiet);
        }

        // A rule says that its net's loads are safe, which would be untrue of a diode with no resistor.
        if (_nets.OneIn(2) && !_hasJunction)
        {
            _sketch.Rule(
                _nets.Pick(_nets.ScanPins)[2..],
                _nets.Pick(NetRule.Leave, NetRule.Low, NetRule.High, NetRule.Drive)
            );
        }
    }

    private void Add(PartKind kind)
    {
        var reference = _nets.Name(kind == PartKind.Resistor ? "R" : "U");
        _hasJunction |= kind is PartKind.Diode or PartKind.Led;
        if (kind == PartKind.Chip && _nets.OneIn(2))
        {
            var type = _nets.Pick("Bidirectional", "ThreeState", "Unknown", "Input");
            _sketch.Part(
                reference,
                "",
                $"{_nets.Signal()}:Input",
                $"{_nets.Line("D0")}:{type}",
                $"{_nets.Driven()}:Output"
            );
        }
        else if (Passive(kind) is var (value, nets))
        {
            _sketch.Part(reference, value, nets);
            _sketch.With(scan =>
                scan with
                {
                    Models = new Dictionary<string, string>(scan.Models) { [reference] = kind.Name() },
                }
            );
        }
        else
        {
            _sketch.Model(reference, kind, Memory(kind) ?? Logic(kind) ?? Other(kind), Facts(kind));
        }

        if (_nets.OneIn(12))
        {
            _sketch.Change(reference, part =>
                _nets.OneIn(2) ? part with { IsDnp = true } : part with { DiffersByVariant = true }
            );
        }
    }

    private PartFacts Facts(PartKind kind) =>
        kind switch
        {
            PartKind.Gate => new() { Function = _nets.Pick(Enum.GetValues<GateFunction>()) },
            PartKind.Buffer => new() { OpenDrain = _nets.OneIn(3) },
            PartKind.Transistor => new() { Polarity = _nets.Pick(Polarity.N, Polarity.P) },
            PartKind.ParallelRom => new() { Cfi = _nets.OneIn(2) },
            PartKind.SpiFlash => new() { JedecId = "EF4016", Sfdp = _nets.OneIn(2) },
            PartKind.I2c => new() { Address = _nets.Pick("48", "50") },
            PartKind.EthernetPhy => new() { PhyId = "00221560" },
            _ => new(),
        };

    private (string Value, string[] Nets)? Passive(PartKind kind) =>
        kind switch
        {
            PartKind.Resistor => (_nets.Pick("0", "10", "100", "1k", "10k", ""), [_nets.Undriven(), FarEnd()]),
            PartKind.Capacitor => (_nets.Pick("1n", "10u"), [_nets.Signal(), "GND"]),
            PartKind.NetTie or PartKind.Wire or PartKind.Link or PartKind.Button or PartKind.Switch => (
                "",
                [_nets.Undriven(), FarEnd()]
            ),
            PartKind.Connector or PartKind.Mechanical => ("", [_nets.Signal(), _nets.Line("D1")]),
            PartKind.Crystal => ("8MHz", [_nets.Scanned(), _nets.Scanned()]),
            PartKind.Oscillator => ("8MHz", ["+3V3", "GND", _nets.Driven(), "+3V3"]),
            PartKind.Battery => ("", ["VBAT", "GND"]),
            _ => null,
        };

    private string FarEnd() => _nets.OneIn(3) ? _nets.Pick("GND", "+3V3") : _nets.Scanned();

    private string? Memory(PartKind kind) =>
        kind switch
        {
            PartKind.Sram => $"{Lines("A0 A1 A2 D0 D1 D2 D3")} {Controls("nCE nOE nWE")} "
                + $"{(_nets.OneIn(2) ? Controls("nBE0 nBE1") : "")}",
            PartKind.ParallelRom =>
                $"{Lines(ModelledParts.Bus("A", 8))} {Lines(ModelledParts.Bus("D", 8))} {Controls("nCE nOE nWE")}",
            PartKind.Sdram => Dram("nRAS nCAS nWE"),
            PartKind.Ddr2 => Dram("nRAS nCAS nWE nCLK DQS0 nDQS0 ODT"),
            PartKind.Ddr3 => $"{Dram("nRAS nCAS nWE nCLK DQS0 nDQS0 ODT BA2 A11 A12")} {Controls("nRESET")}",
            PartKind.Ddr4 => $"{Dram("nACT nCLK DQS0 nDQS0 ODT PAR nALERT BG0 BG1 A11 A12 A13 A14 A15 A16")} "
                + $"{Controls("nRESET TEN")}",
            PartKind.Hyperram => $"{Lines("CLK RWDS D0 D1")} {Controls("nCS nRESET")}",
            PartKind.SpiFlash => $"{Lines("SCK SI SO")} {Controls("nCS nWP nHOLD")}",
            _ => null,
        };

    private string Dram(string lines) =>
        $"{Lines($"CLK BA0 BA1 DM0 {ModelledParts.Bus("A", 11)} {ModelledParts.Bus("D", 8)} {lines}")} "
        + $"{Controls("nCS CKE")}";

    private string? Logic(PartKind kind) =>
        kind switch
        {
            PartKind.Gate => $"{Signals("A0 A1")} {_nets.Pick("Y", "nY")}={_nets.Driven()}",
            PartKind.Buffer => $"{Signals("A0 A1")} {Outputs("Y0", "nY1")}",
            PartKind.Transceiver => $"A0={_nets.Line("D0")} A1={_nets.Line("D1")} {Lines("B0 B1")} "
                + $"{Controls(_nets.Pick("DIR nOE", "DIR"))}",
            PartKind.Latch => $"{Signals("D0 D1")} {Controls("LE")} {Outputs("Q0", "Q1")}",
            PartKind.FlipFlop => $"{Signals("D0 CLK")} {Controls("nCLR")} {Outputs("Q0", "nQ0")}",
            PartKind.Decoder => $"{Signals("S0")} {Controls("nE")} nY0={_nets.Driven()} nY1={_nets.Driven()}",
            PartKind.Multiplexer => $"{Signals("S0 I0 I1")} {Controls("nE")} {Outputs("Y", "nY")}",
            PartKind.AnalogSwitch => $"COM={_nets.Line("D0")} X0={_nets.Scanned()} X1={FarEnd()} {Controls("S0 nE")}",
            PartKind.LevelShifter => $"A0={_nets.Line("SCL")} A1={_nets.Line("SDA")} {Lines("B0 B1")} {Controls("OE")}",
            _ => null,
        };

    private string Other(PartKind kind) =>
        kind switch
        {
            PartKind.Chip =>
                $"{Signals("IN")} {Controls("CTRL nSEL")} TRI={_nets.Line("SO")} OUT={_nets.Driven()} {Lines("OD IO")}",
            PartKind.I2c => $"{PulledUp("SCL SDA")} {Controls("ADDR0")}",
            PartKind.EthernetPhy => $"{Lines("MDC")} {PulledUp("MDIO")} {Controls("nRESET PHYAD0")}",
            PartKind.Regulator or PartKind.LoadSwitch =>
                $"VIN=+3V3 GND=GND VOUT={_nets.Name("+1V8_")} {Controls("EN")}",
            PartKind.PowerDriver or PartKind.Relay => $"{Controls("CTRL")} {Signals("IN")}",
            PartKind.Optocoupler => $"ANODE={_nets.Through("330", _nets.Signal())} CATHODE=GND {PulledUp("C")} E=GND",
            PartKind.Transistor =>
                $"G={_nets.Pick(_nets.Signal(), "+3V3")} D={_nets.Pulled(_nets.Scanned())} S={FarEnd()}",
            PartKind.Diode => $"ANODE={_nets.Undriven()} CATHODE={FarEnd()}",
            PartKind.Led => $"ANODE={_nets.Through(_nets.Pick("0", "330", "1k"), _nets.Undriven())} CATHODE={FarEnd()}",
            PartKind.EsdArray => $"GND=GND LINE0={_nets.Signal()} LINE0={_nets.Scanned()} LINE1={_nets.Signal()}",
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "Draw a part of this kind too."),
        };

    /// <summary>Two outputs: on the data bus with an enable, or else on nets of their own.</summary>
    private string Outputs(string first, string second) =>
        _nets.OneIn(3)
            ? $"{first}={_nets.Driven()} {second}={_nets.Driven()}"
            : $"{first}={_nets.Line("D0")} {second}={_nets.Line("D1")} {Controls("nOE")}";

    private string Lines(string roles) => Wire(roles, _nets.Line);

    private string PulledUp(string roles) => Wire(roles, role => _nets.Pulled(_nets.Line(role), "+3V3"));

    private string Controls(string roles) => Wire(roles, _ => _nets.Control());

    private string Signals(string roles) => Wire(roles, _ => _nets.Signal());

    private static string Wire(string roles, Func<string, string> net) =>
        string.Join(' ', roles.Split(' ').Select(role => $"{role}={net(role)}"));
}
