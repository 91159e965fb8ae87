using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Names;

/// <summary>What a pin's number says of its place.</summary>
public static partial class PinNumbers
{
    /// <summary>The letters of a grid's rows. I, O, Q, S, X and Z are left out, and AA follows Y.</summary>
    private const string Rows = "ABCDEFGHJKLMNPRTUVWY";

    public static int? Ordinal(string number) =>
        int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var ordinal) ? ordinal : null;

    /// <summary>
    /// The column and row of AE7, c14 or 14c; null for any other number. A letter left out counts as the one before.
    /// </summary>
    public static Point? GridPlace(string number)
    {
        if (Lettered().Match(number.ToUpperInvariant()) is not { Success: true } match)
        {
            return null;
        }

        var row = match
            .Groups["row"]
            .Value.Aggregate(0, (sofar, letter) => (sofar * Rows.Length) + Rows.Count(known => known <= letter));
        return new Point(Ordinal(match.Groups["column"].Value)!.Value, row);
    }

    [GeneratedRegex("^((?<row>[A-Z]{1,2})(?<column>[0-9]{1,3})|(?<column>[0-9]{1,3})(?<row>[A-Z]))$")]
    private static partial Regex Lettered();
}
