using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Sketches;

/// <summary>Builds a small board. Scan devices are chained in the order added, between the pins of header J1.</summary>
internal sealed class Sketch
{
    private readonly List<Part> _parts = [];
    private readonly Dictionary<string, PartRole> _roles = [];
    private readonly Dictionary<string, NetRule> _rules = [];
    private string _lastTdo = "TDI";

    public List<BsdlDevice> Files { get; } = [];

    public ScanSettings Settings { get; set; } = new();

    /// <summary>
    /// Adds a scan device. Each pin is a letter of <see cref="Chip"/>'s plan and its net: "B:DATA", or "B:" for none.
    /// </summary>
    public Sketch Device(string reference, params string[] pins)
    {
        var bsdl = Chip.Bsdl($"CHIP_{reference}_X", string.Concat(pins.Select(pin => pin[0])));
        Files.Add(bsdl);
        string[] nets =
        [
            _lastTdo,
            _lastTdo = $"{reference}_TDO",
            "TCK",
            "TMS",
            "+3V3",
            "+3V3",
            "GND",
            "GND",
            .. pins.Select(pin => pin[2..]),
        ];
        return Part(reference, bsdl.Entity, nets);
    }

    /// <summary>Adds a part. Each pin is "NET", or "NET:Type", or "NET:Type:name".</summary>
    public Sketch Part(string reference, string value, params string[] pins)
    {
        _parts.Add(
            new Part(reference, [.. pins.Select((pin, i) => Pin(reference, i + 1, pin.Split(':')))]) { Value = value }
        );
        return this;
    }

    public Sketch Change(string reference, Func<Part, Part> change)
    {
        var index = _parts.FindIndex(part => part.Reference == reference);
        _parts[index] = change(_parts[index]);
        return this;
    }

    public Sketch Rewire(string reference, int number, string? net) =>
        Change(reference, part =>
            part with
            {
                Pins = [.. part.Pins.Select(pin => pin.Number == $"{number}" ? pin with { Net = net } : pin)],
            }
        );

    public Sketch Role(string part, PartRole role)
    {
        _roles[part] = role;
        return this;
    }

    public Sketch Rule(string net, NetRule rule)
    {
        _rules[net] = rule;
        return this;
    }

    public Sketch With(Func<ScanSettings, ScanSettings> change)
    {
        Settings = change(Settings);
        return this;
    }

    public Board Board()
    {
        string[] header = ["TDI", _lastTdo, "TCK", "TMS", "GND"];
        List<Part> parts = [.. _parts, new("J1", [.. header.Select((net, i) => new Pin("J1", $"{i + 1}", net))])];
        var nets = parts
            .SelectMany(part => part.Pins)
            .Where(pin => pin.Net is not null)
            .GroupBy(pin => pin.Net, (net, pins) => new Net(net, [.. pins]));
        return new Board { Parts = parts, Nets = [.. nets] };
    }

    public ScanSettings AllSettings => Settings with { Parts = _roles, Nets = _rules };

    public PartLibrary Library { get; set; } = PartLibrary.Shipped;

    public ScanBoard Prepare() => ScanPlanner.Prepare(BoardParts.Of(Board(), AllSettings, Library), Files, AllSettings);

    public ScanPlan Plan() => ScanPlanner.Plan(Prepare());

    private static Pin Pin(string part, int number, string[] fields) =>
        new(part, $"{number}", fields[0] == "" ? null : fields[0])
        {
            Type = fields.Length > 1 ? Enum.Parse<PinType>(fields[1]) : PinType.Unknown,
            Function = fields.ElementAtOrDefault(2) ?? "",
        };
}
