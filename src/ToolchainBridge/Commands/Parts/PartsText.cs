using ToolchainBridge.Messages;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Parts;

/// <summary>Formats <see cref="PartRow"/>s for the terminal.</summary>
internal static class PartsText
{
    /// <param name="all">Whether to list the plain parts too, in place of their counts.</param>
    public static void WriteList(TextWriter output, IReadOnlyList<PartRow> rows, bool all)
    {
        var unknown = rows.Where(row => row.Unknown).ToList();
        var listed = rows.Where(row => !row.Unknown && (all || !row.IsPlain)).ToList();
        var counts = rows.Where(row => !all && row.IsPlain)
            .CountBy(PlainKind)
            .OrderByDescending(kind => kind.Value)
            .ToList();
        output.WriteLine(
            unknown.Count == 0
                ? "No part is unknown."
                : "Unknown parts, ranked by how many nets they keep out of the scan tests:"
        );
        TextTable.Write(
            output,
            ["PART", "VALUE", "NETS", "WHY"],
            unknown.Select(row => new[] { Reference(row), Name(row), Invariant($"{row.BlockedNets}"), WhyUnknown(row) })
        );
        if (listed.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("Recognised parts:");
            TextTable.Write(
                output,
                ["PART", "VALUE", "KIND", "MODEL", "RECOGNISED BY"],
                listed.Select(row => new[] { Reference(row), Name(row), row.Kind, row.Model ?? "", row.Evidence })
            );
        }

        if (counts.Count > 0)
        {
            output.WriteLine();
            output.WriteLine(
                "Not listed without --all: "
                    + $"{string.Join(", ", counts.Select(kind => Invariant($"{kind.Key} {kind.Value}")))}."
            );
        }
    }

    public static void WritePins(TextWriter output, IReadOnlyList<PartRow> rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (index > 0)
            {
                output.WriteLine();
            }

            var model = row.Model is null ? "" : $" (model {row.Model})";
            var verdict = row.Unknown
                ? Invariant($"unknown: {WhyUnknown(row)}. Nets blocked: {row.BlockedNets}.")
                : $"{row.Kind}{model}, recognised by {row.Evidence}.";
            output.WriteLine(FindingPrinter.Printable($"{$"{Reference(row)} {Name(row)}".TrimEnd()}: {verdict}"));
            var pins = row.Pins!.Select(pin => new[] { pin.Pin, pin.Name, pin.Role ?? "", pin.Net ?? "" });
            TextTable.Write(output, ["PIN", "NAME", "ROLE", "NET"], pins);
        }
    }

    private static string PlainKind(PartRow row) => row.Kind == "connector" ? "test point" : row.Kind;

    private static string Reference(PartRow row) => row.Fitted ? row.Part : $"{row.Part} (unfitted)";

    private static string Name(PartRow row) => row.PartNumber.Length > 0 ? row.PartNumber : row.Value;

    private static string WhyUnknown(PartRow row) =>
        row.Model is null ? row.Evidence : $"may be a {row.Kind}, judging by {row.Evidence}";
}
