using System.Diagnostics.CodeAnalysis;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// The parts of an OrCAD, Protel or Altium netlist, which lists them first and their pins net by net.
/// </summary>
internal sealed class NetlistParts
{
    private readonly List<PartDraft> _parts = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _indexes = new Dictionary<string, int>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>A part with no pins yet, which <see cref="Connect"/> can add to.</summary>
    public static PartDraft NewPart(ReadOnlySpan<char> reference, string value = "", string footprint = "") =>
        new(reference.ToString(), new List<Terminal>(capacity: 2)) { Value = value, Footprint = footprint };

    /// <summary>
    /// Adds a pin. These tools make every pin passive until someone says otherwise, and the symbols of capacitors have
    /// any type at all. So the passive type is kept only on a part whose pins cannot be anything else.
    /// </summary>
    /// <param name="hasTwoPins">
    /// Whether the part is known to have no more. Most netlists leave out the pins that are open.
    /// </param>
    public static void Connect(
        PartDraft part,
        string number,
        string? net,
        string name = "",
        PinType type = default,
        bool hasTwoPins = false
    )
    {
        if (number is "1" or "2" && ReferenceLetters.IsPassive(part.Reference))
        {
            type = PinType.Passive;
        }
        else if (type == PinType.Passive && (!hasTwoPins || ReferenceLetters.IsChip(part.Reference)))
        {
            type = PinType.Unknown;
        }

        ((List<Terminal>)part.Terminals).Add(new Terminal(number, net) { Function = name, Type = type });
    }

    /// <summary>
    /// Adds a part. The nets cannot tell two parts of one reference apart, so if they differ neither owns the pins.
    /// </summary>
    public PartDraft Add(PartDraft part)
    {
        if (!_indexes.Dictionary.TryAdd(part.Reference, _parts.Count))
        {
            var index = _indexes.Dictionary[part.Reference];
            if (_parts[index].Value != part.Value)
            {
                _parts[index] = new PartDraft(part.Reference, _parts[index].Terminals);
            }
        }

        _parts.Add(part);
        return part;
    }

    public bool TryFind(ReadOnlySpan<char> reference, [NotNullWhen(true)] out PartDraft? part)
    {
        part = _indexes.TryGetValue(reference, out var index) ? _parts[index] : null;
        return part is not null;
    }

    public BoardDraft ToDraft(string path)
    {
        _parts.ForEach(part => ClearUnreliableTypes((List<Terminal>)part.Terminals));
        return new BoardDraft(path, _parts);
    }

    private static void ClearUnreliableTypes(List<Terminal> pins)
    {
        // A part with nothing but inputs has its library's default on every pin. One with a third pin is not a plain
        // resistor.
        var hasOnlyInputs = pins.TrueForAll(pin =>
            pin.Type is PinType.Input or PinType.PowerIn or PinType.NotConnected
        );
        if (!hasOnlyInputs && pins.Count <= 2)
        {
            return;
        }

        for (var index = 0; index < pins.Count; index++)
        {
            if (pins[index].Type == (hasOnlyInputs ? PinType.Input : PinType.Passive))
            {
                pins[index] = pins[index] with { Type = PinType.Unknown };
            }
        }
    }
}
