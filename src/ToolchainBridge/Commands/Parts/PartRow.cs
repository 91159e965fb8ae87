using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Commands.Parts;

/// <summary>
/// What <c>tbridge parts</c> reports about one part. The property names are the fields of <c>--json</c>.
/// </summary>
/// <param name="Unknown">Whether it has no model, or one that is only a guess.</param>
/// <param name="BlockedNets">How many nets an unknown part keeps out of the scan tests.</param>
internal sealed partial record PartRow(
    string Part,
    string Value,
    string PartNumber,
    string Kind,
    string? Model,
    string Evidence,
    bool Fitted,
    bool Unknown,
    int BlockedNets
)
{
    /// <summary>Given only for a part that was asked for by name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<PinRow>? Pins { get; init; }

    /// <summary>
    /// Whether it is a resistor, capacitor, test point or similar part, which is only counted by default.
    /// </summary>
    [JsonIgnore]
    public bool IsPlain { get; init; }

    /// <summary>
    /// The unknown parts first, those that block the most nets at the top, and otherwise by reference.
    /// </summary>
    /// <param name="named">The parts to give, with their pins; empty for all parts, without.</param>
    public static List<PartRow> AllOf(BoardParts parts, IReadOnlyList<UnknownPart> ranked, IReadOnlySet<string> named)
    {
        var blocked = ranked.ToDictionary(part => part.Part, part => part.BlockedNets);
        var rows =
            from summary in PartSummaries.Of(parts)
            where named.Count == 0 || named.Contains(summary.Reference)
            let part = parts[summary.Reference]
            select new PartRow(
                summary.Reference,
                part.Part.Value,
                part.Part.PartNumber,
                summary.Kind,
                summary.Model,
                summary.Evidence,
                summary.IsFitted,
                part.IsUnknown && !parts.IsScanDevice(summary.Reference),
                blocked.GetValueOrDefault(summary.Reference)
            )
            {
                Pins = named.Count == 0 ? null : PinsOf(part),
                IsPlain = part.Basis == Basis.Hint && IsPlainKind(part),
            };
        return
        [
            .. rows.OrderByDescending(row => (row.Unknown, row.BlockedNets))
                .ThenBy(row => SortKey(row.Part), StringComparer.Ordinal),
        ];
    }

    private static bool IsPlainKind(RecognisedPart part) =>
        part.Kind is PartKind.Resistor or PartKind.Capacitor or PartKind.Wire or PartKind.Mechanical
        || part is { Kind: PartKind.Connector, Part.Pins.Count: 1 };

    private static List<PinRow> PinsOf(RecognisedPart part) =>
        [
            .. part
                .Part.Pins.OrderBy(pin => SortKey(pin.Number), StringComparer.Ordinal)
                .Select(pin => new PinRow(pin.Number, pin.Function, part.RoleOf(pin)?.ToString(), pin.Net)),
        ];

    /// <summary>Puts U2 before U10.</summary>
    private static string SortKey(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(10, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    /// <param name="Name">The symbol's name for it.</param>
    /// <param name="Role">Null when its part's model does not give one.</param>
    internal sealed record PinRow(string Pin, string Name, string? Role, string? Net);
}
