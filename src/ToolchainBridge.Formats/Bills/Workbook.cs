using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// The sheets of an XLS or XLSX file. A formula gives its stored result, and nothing outside the file is read.
/// </summary>
internal sealed class Workbook(DesignFile file, CancellationToken cancellation)
{
    private const string LeaveOut = "Save it again, or add it to inputs.ignore.";

    /// <summary>Formatting can reach to a sheet's last row and column, far beyond its content.</summary>
    private const int MostEmptyRows = 10_000;

    private const int MostColumns = 256;

    // ExcelDataReader finds the code pages of XLS only in the process's registry.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Starts(ReadOnlySpan<byte> content) =>
        FileSignatures.IsZip(content) || content is [0xD0, 0xCF, 0x11, 0xE0, ..] || IsBiff(content);

    public IEnumerable<Sheet> Sheets()
    {
        using var reader = Guarded(Open);
        do
        {
            yield return new Sheet(reader.Name ?? "", Rows(reader))
            {
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
            };
        } while (Guarded(reader.NextResult));
    }

    /// <summary>Excel 2 to 4 write their records bare, and so do some tools.</summary>
    private static bool IsBiff(ReadOnlySpan<byte> content) =>
        content is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    private static string TextOf(object? cell) =>
        cell switch
        {
            null => "",
            string text => SheetRow.Tidy(text) is var tidy && tidy.Length == text.Length && tidy.SequenceEqual(text)
                ? text
                : tidy.ToString(),

            // Excel shows 15 digits, and keeps 0.1 + 0.2 with more.
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private IExcelDataReader Open()
    {
        if (file.Content.Length > Limits.NetlistBytes)
        {
            throw Errors.TooLarge(file.Path, Limits.NetlistBytes);
        }

        if (FileSignatures.IsZip(file.Content.Span))
        {
            CheckMembers();
        }

        return ExcelReaderFactory.CreateReader(file.Content.AsStream());
    }

    private IEnumerable<SheetRow> Rows(IExcelDataReader reader)
    {
        Func<bool> next = reader.Read;
        for (var (number, lastFilled) = (1, 0); number - lastFilled <= MostEmptyRows && Guarded(next); number++)
        {
            var cells = new string[Math.Min(reader.FieldCount, MostColumns)];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = TextOf(reader.GetValue(column));
            }

            if (new SheetRow(number, cells) is { FilledCells: > 0 } row)
            {
                lastFilled = number;
                yield return row;
            }
        }
    }

    /// <summary>ExcelDataReader sets no limits and checks no checksums.</summary>
    private void CheckMembers()
    {
        using var zip = new ZipArchive(file.Content.AsStream());
        if (zip.Entries.Count > Limits.ArchiveEntries)
        {
            throw OverLimit($"holds more than {Limits.ArchiveEntries} files");
        }

        if (zip.Entries.Sum(entry => (double)(ulong)entry.Length) > Limits.ExpandedBytes)
        {
            throw OverLimit($"expands to more than {Limits.ExpandedBytes >> 20} MB");
        }

        var buffer = new byte[1 << 16];
        foreach (var entry in zip.Entries)
        {
            using var data = entry.Open();
            var checksum = new Crc32();
            var nesting = new XmlNesting();
            var isXml =
                entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
                || entry.Name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);
            while (data.Read(buffer) is > 0 and var length)
            {
                cancellation.ThrowIfCancellationRequested();
                checksum.Append(buffer.AsSpan(0, length));
                if (isXml && nesting.Follow(buffer.AsSpan(0, length)) > Limits.Depth)
                {
                    throw OverLimit($"nests its XML more than {Limits.Depth} deep");
                }
            }

            if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException();
            }
        }
    }

    private InputException OverLimit(string cause) =>
        Errors.In(file.Path, Errors.OverLimit, $"The workbook {cause}.", LeaveOut);

    /// <summary>
    /// ExcelDataReader throws exceptions of many types for a damaged file, so all of them are caught.
    /// </summary>
    private T Guarded<T>(Func<T> read)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return read();
        }
        catch (Exception bad) when (bad is not (InputException or OperationCanceledException))
        {
            throw Errors.In(
                file.Path,
                "bill.bad-workbook",
                "The workbook is cut off, damaged or protected by a password.",
                LeaveOut
            );
        }
    }

    /// <summary>
    /// Counts open elements from the brackets alone, which costs far less than parsing the XML once more.
    /// </summary>
    private sealed class XmlNesting
    {
        private int _depth;
        private byte _last;

        /// <returns>The greatest depth within these bytes.</returns>
        public int Follow(ReadOnlySpan<byte> bytes)
        {
            var depth = _depth;
            var last = _last;
            var deepest = 0;
            foreach (var next in bytes)
            {
                if (last == '<' && next is not ((byte)'?' or (byte)'!'))
                {
                    depth = next == '/' ? Math.Max(0, depth - 1) : depth + 1;
                    deepest = Math.Max(deepest, depth);
                }
                else if (next == '>' && last == '/')
                {
                    depth = Math.Max(0, depth - 1);
                }

                last = next;
            }

            _depth = depth;
            _last = last;
            return deepest;
        }
    }
}
