using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Orcad;

/// <summary>One kind of part, as <c>pstchip.dat</c> describes it.</summary>
internal sealed class OrcadPrimitive
{
    private readonly Dictionary<string, string> _body = new(StringComparer.OrdinalIgnoreCase);
    private readonly PartFields _fields = new();

    public Dictionary<string, PinType> PinTypes { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The pins that the symbol hides and the nets may leave out, each with its supply, or null if it is open.
    /// </summary>
    public List<(string Number, string? Supply)> HiddenPins { get; } = [];

    public string Symbol => _body.GetValueOrDefault("PART_NAME", "");

    /// <summary>Allegro's libraries give a chip no value, only a name.</summary>
    public string Value => _body.GetValueOrDefault("VALUE", Symbol);

    public string Footprint => _body.GetValueOrDefault("JEDEC_TYPE", "");

    public string PartNumber => field ??= _fields.PartNumber;

    public string Description => field ??= _fields.Description;

    public static Dictionary<string, OrcadPrimitive> ReadAll(PstScanner file)
    {
        var primitives = new Dictionary<string, OrcadPrimitive>(StringComparer.OrdinalIgnoreCase);
        while (!file.TakeEnd())
        {
            var primitive = new OrcadPrimitive();
            file.Expect("primitive"u8);
            do
            {
                primitives[file.Text(file.Quoted())] = primitive;
            } while (file.Take(','));

            file.Expect(';');
            primitive.Read(file);
        }

        return primitives;
    }

    private void Read(PstScanner file)
    {
        while (!file.Take("end_primitive"u8))
        {
            if (file.Take("pin"u8))
            {
                ReadPins(file);
            }
            else
            {
                file.Expect("body"u8);
                ReadBody(file);
            }

            file.Expect(';');
        }

        file.Expect(';');
    }

    private void ReadPins(PstScanner file)
    {
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var isLast = file.Take("end_pin"u8);
        while (!isLast)
        {
            file.PinName();
            properties.Clear();
            while (!(isLast = file.Take("end_pin"u8)) && !file.IsAt('\''))
            {
                var value = file.Property(out var name);
                properties[file.Text(name)] = file.Text(value);
                file.Expect(';');
            }

            // There is a slot for each section of the part, with 0 where the section lacks the pin.
            var type = TypeOf(properties);
            foreach (var number in Items(properties.GetValueOrDefault("PIN_NUMBER", "")).Where(number => number != "0"))
            {
                PinTypes[number] = PinTypes.GetValueOrDefault(number, type) == type ? type : PinType.Unknown;
            }
        }
    }

    private void ReadBody(PstScanner file)
    {
        while (!file.Take("end_body"u8))
        {
            var value = file.Text(file.Property(out var key));
            var name = file.Text(key);
            file.Expect(';');
            if (name == "NC_PINS")
            {
                HiddenPins.AddRange(Items(value).Select(number => (number, (string?)null)));
            }
            else if (name == "POWER_PINS")
            {
                // Such as (VCC:14;GND:7,8).
                var supplies = value
                    .Trim('(', ')')
                    .Split(';')
                    .Select(supply => supply.Split(':', StringSplitOptions.TrimEntries));
                HiddenPins.AddRange(
                    supplies.SelectMany(supply => Items(supply[^1]), (supply, number) => (number, (string?)supply[0]))
                );
            }
            else
            {
                _body[name] = value;
                _fields.Set(name, value);
            }
        }
    }

    private static string[] Items(string list) =>
        list.Split(['(', ')', '<', '>', ',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static PinType TypeOf(Dictionary<string, string> pin)
    {
        var listens = pin.ContainsKey("INPUT_LOAD");
        var drives = pin.ContainsKey("OUTPUT_LOAD");
        var stage = Items(pin.GetValueOrDefault("OUTPUT_TYPE", "")).FirstOrDefault();
        return (pin.GetValueOrDefault("PINUSE"), stage) switch
        {
            ("POWER" or "GROUND", _) => PinType.PowerIn,
            ("NC", _) => PinType.NotConnected,
            ("UNSPEC", _) => PinType.Passive,
            ("BI", _) => PinType.Bidirectional,
            _ when pin.ContainsKey("BIDIRECTIONAL") => PinType.Bidirectional,
            ("TRI", _) or (_, "TS") => PinType.ThreeState,
            ("OCL", _) or (_, "OC") => PinType.OpenCollector,
            ("OCA", _) or (_, "OE") => PinType.OpenEmitter,
            _ when listens && drives => PinType.Bidirectional,
            var (use, _) when drives || use == "OUT" => PinType.Output,
            var (use, _) when listens || use == "IN" => PinType.Input,
            _ => PinType.Unknown,
        };
    }
}
