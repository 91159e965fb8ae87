using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>Both formats need a name for everything, so writers make one up where the design has none.</summary>
internal static partial class PlaceholderNames
{
    public static string? Net(string? name) => name is null || NoNet().IsMatch(name) ? null : name;

    public static string Reference(string name) => NoReference().IsMatch(name) ? "" : name;

    /// <summary>A pad on a net keeps its name, which the design may really use.</summary>
    public static string Pin(string name, string? net) => net is null && NoNumber().IsMatch(name) ? "" : name;

    /// <summary>The names of ODB++ itself, Altium and Allegro. Allegro's change from one export to the next.</summary>
    [GeneratedRegex(@"^(|\$NONE\$|No Net|Unused_[0-9A-Fa-f]{8,16})$")]
    private static partial Regex NoNet();

    [GeneratedRegex("^(_+|OR_[0-9A-Fa-f]{8,16})$")]
    private static partial Regex NoReference();

    /// <summary>The names of KiCad and Altium.</summary>
    [GeneratedRegex("^(PAD|NPTH|empty-)[0-9]+$")]
    private static partial Regex NoNumber();
}
