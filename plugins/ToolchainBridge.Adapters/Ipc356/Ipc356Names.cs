using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>What stands in the name columns of a record: 14 for the net, 6 for the part and 4 for the pin.</summary>
internal sealed class Ipc356Names
{
    public const int NetColumns = 14;

    private const int PartColumns = 6;
    private const int PinColumns = 4;
    private const string Via = "VIA";

    // What is left of 80 columns after "P  NNAME00001 ".
    private const int LongestName = 66;

    private readonly Dictionary<string, string> _nets;
    private readonly Dictionary<string, string> _aliases;
    private readonly Dictionary<string, string> _parts;
    private readonly Dictionary<string, Dictionary<string, string>> _pins;

    public Ipc356Names(IEnumerable<string> nets, IEnumerable<Pad> features)
    {
        _nets = FormatNames.Fit(nets, IsPrintable, LongestName);
        _aliases = _nets
            .Values.Where(NeedsAlias)
            .Order(StringComparer.Ordinal)
            .Index()
            .ToDictionary(net => net.Item, net => FormattableString.Invariant($"NNAME{net.Index + 1:00000}"));

        var pads = features.Where(pad => pad.Part is not null).ToList();
        _parts = FormatNames.Fit(pads.Select(pad => pad.Part!), IsVisible, PartColumns);
        _pins = pads.GroupBy(pad => pad.Part!)
            .ToDictionary(
                part => part.Key,
                part => FormatNames.Fit(part.Select(pad => pad.Pin).OfType<string>(), IsVisible, PinColumns)
            );
    }

    public static string ForComment(string text) => FormatNames.Fit(text, IsPrintable, longest: 60);

    /// <summary>
    /// The aliases of nets. The format has none for parts, so a comment says what a shortened reference stands for.
    /// </summary>
    public IEnumerable<string> Definitions() =>
        [
            .. _aliases.Select(alias => $"P  {alias.Value} {alias.Key}").Order(StringComparer.Ordinal),
            .. _parts
                .Where(part => part.Key != part.Value)
                .Select(part => $"C  Part {part.Value} is {ForComment(part.Key)}")
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A net's name or its alias, with no blank in it.</summary>
    public string NetField(string? net) => net is null ? "N/C" : _aliases.GetValueOrDefault(_nets[net], _nets[net]);

    /// <summary>Columns 4 to 32. pcb-rnd wants the dash even where there is no pin.</summary>
    public string Columns(Pad pad, bool isMidPoint)
    {
        var part =
            pad.Kind == PadKind.Via ? Via
            : pad.Part is null ? ""
            : _parts[pad.Part];
        var pin = pad is { Part: not null, Pin: not null } ? _pins[pad.Part][pad.Pin] : "";
        var flag = isMidPoint ? 'M' : ' ';
        return $"{NetField(pad.Net).PadRight(NetColumns)}   "
            + $"{part.PadRight(PartColumns)}-{pin.PadRight(PinColumns)}{flag}";
    }

    // Readers take N/C for no net, and look a name up among the aliases both with and without NNAME in front.
    private static bool NeedsAlias(string net) =>
        net.Length > NetColumns
        || net.Contains(' ', StringComparison.Ordinal)
        || net.Equals("N/C", StringComparison.OrdinalIgnoreCase)
        || net.StartsWith("NNAME", StringComparison.OrdinalIgnoreCase)
        || (net.Length >= 5 && net.All(char.IsAsciiDigit));

    private static bool IsPrintable(char c) => c is >= ' ' and <= '~';

    private static bool IsVisible(char c) => c is > ' ' and <= '~';
}
