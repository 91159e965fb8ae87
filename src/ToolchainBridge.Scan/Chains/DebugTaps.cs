using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Scan.Chains;

/// <summary>
/// Packages that hold a debug TAP beside the boundary-scan one. No netlist can show this, so the family's name must.
/// </summary>
internal static class DebugTaps
{
    private static readonly Family[] Families =
    [
        new(["XC7Z", "XA7Z", "XQ7Z"], "ZYNQ7", ComesFirst: true),
        new(["XCZU", "XAZU", "XQZU"], "ULTRASCALE", ComesFirst: false),
        new(["STM32"], "CORTEX", ComesFirst: false),
    ];

    /// <summary>A placeholder pin map has at most a supply and a ground besides the TAP's own pins.</summary>
    private const int MostPlaceholderPins = 7;

    /// <summary>Whether its boundary register is a placeholder, so that it can only be bypassed.</summary>
    public static bool HasNoBoundary(BsdlDevice bsdl) =>
        bsdl.BoundaryLength <= 1 || bsdl.Cells.All(cell => cell.Port is null);

    /// <summary>
    /// A debug TAP's pin map is a placeholder too. With a real one, the file describes a part of its own.
    /// </summary>
    public static bool IsDebugTap(BsdlDevice bsdl) =>
        HasNoBoundary(bsdl) && bsdl.PinMaps.All(map => map.Pins.Count <= MostPlaceholderPins);

    public static ScanDevice Place(string part, BsdlDevice bsdl) => new(part, bsdl, new Dictionary<string, string>());

    public static Family? FamilyOf(BsdlDevice bsdl) =>
        Families.FirstOrDefault(family =>
            family.Prefixes.Any(prefix => bsdl.Entity.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>A family of two-TAP packages.</summary>
    /// <param name="DebugName">What the name of its debug TAP's file or entity holds.</param>
    /// <param name="ComesFirst">Whether the debug TAP is nearer TDI.</param>
    internal sealed record Family(string[] Prefixes, string DebugName, bool ComesFirst)
    {
        public bool Takes(BsdlDevice bsdl) =>
            HasNoBoundary(bsdl) && $"{bsdl.Entity} {bsdl.File}".Contains(DebugName, StringComparison.OrdinalIgnoreCase);
    }
}
