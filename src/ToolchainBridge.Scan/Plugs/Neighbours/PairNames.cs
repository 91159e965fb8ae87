using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Plugs.Neighbours;

/// <summary>
/// Tells the halves of a differential pair by their names. Their tracks run side by side, and so may bridge.
/// </summary>
internal static partial class PairNames
{
    /// <summary>Keys, of which the two halves of a pair share at least one.</summary>
    public static IEnumerable<string> KeysOf(ChainPin pin)
    {
        var byNet = pin
            .Node.Nets.Where(net => !SignalName.IsGenerated(net))
            .SelectMany(net => WithoutPolarity(net.ToUpperInvariant()));
        var byPin = new[] { pin.Port, pin.Pin.Function }
            .Select(PairOfPin)
            .OfType<string>()
            .Select(pair => $"{pin.Pin.Part} {pair}");
        return byNet.Concat(byPin);
    }

    /// <summary>LA3_P and LA3_N, GP7 and GN7, D+ and D-, DP and DM.</summary>
    private static IEnumerable<string> WithoutPolarity(string net) =>
        from letter in net.Index()
        where letter.Item is 'P' or 'N' or 'M' or '+' or '-'
        select $"{net[..letter.Index]}?{net[(letter.Index + 1)..]}";

    private static string? PairOfPin(string name)
    {
        if (XilinxPair().Match(name) is { Success: true } xilinx)
        {
            return $"{xilinx.Groups["pair"]} of {xilinx.Groups["bank"]}";
        }

        var lattice = LatticePair().Match(name);
        return lattice.Success
            ? lattice.Groups["place"].Value + (lattice.Groups["half"].Value is "A" or "B" ? "AB" : "CD")
            : null;
    }

    [GeneratedRegex("^IO_(?<pair>L[0-9]+)[PN].*_(?<bank>[0-9]+)$")]
    private static partial Regex XilinxPair();

    [GeneratedRegex("^(?<place>P[LRTB][0-9]+)(?<half>[A-D])$")]
    private static partial Regex LatticePair();
}
