using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats.Tests;

/// <summary>Reads small inputs, and puts what was read in forms that are short to assert on.</summary>
internal static class Exports
{
    public static DesignFile FileOf(string path, string text) => new(path, Encoding.UTF8.GetBytes(text));

    /// <summary>The name says nothing, so the content must.</summary>
    public static Export Read(string text) => ExportReader.Read(FileOf("export.txt", text), new InputSettings());

    public static Board BoardOf(string text) => Read(text).Board;

    public static Export WithCopper(string text) => WithCopper(FileOf("export.txt", text));

    public static Export WithCopper(DesignFile file) =>
        ExportReader.Read(file, new InputSettings(), new ReadOptions { WantsCopper = true });

    public static Design DesignOf(params DesignFile[] files) => DesignReader.Read(files, [], new InputSettings());

    public static Finding ErrorOf(string text, string path = "export.txt") =>
        ErrorOf(() => ExportReader.Read(FileOf(path, text), new InputSettings()));

    public static Finding ErrorOf(Func<object> read) => Assert.Single(Assert.Throws<InputException>(read).Findings);

    /// <summary>Like <c>A: R1.1 U1.2; B: R1.2</c>.</summary>
    public static string Wiring(this Board board) =>
        string.Join("; ", board.Nets.Select(net => $"{net.Name}: {string.Join(' ', net.Pins)}"));

    public static Pin PinOf(this Board board, string pin) =>
        board.Parts.SelectMany(part => part.Pins).Single(one => one.ToString() == pin);

    /// <summary>All that an export says, for comparing two.</summary>
    public static string Dump(this Export export) => JsonSerializer.Serialize(export);

    public static DesignFile Zip(string path, params DesignFile[] files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = archive.CreateEntry(file.Path, CompressionLevel.Fastest).Open();
                entry.Write(file.Content.Span);
            }
        }

        return new DesignFile(path, bytes.ToArray());
    }
}
