using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class SnapshotReaderTests : IDisposable
{
    private static readonly ListingLimits OfTheService = new(ConfinesLinks: true, []);

    private readonly ScratchFolder _scratch = new();

    public SnapshotReaderTests()
    {
        Directory.CreateDirectory(_scratch["amp"]);
        Directory.CreateDirectory(_scratch["outside"]);
        File.WriteAllText(_scratch["amp/amp.ipc"], TinyBoard.With("A"));
        File.WriteAllText(_scratch["outside/other.ipc"], TinyBoard.With("B"));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Take_LinksThatLeadOutside_AreFollowedOnlyByRunAndOnlyToFiles()
    {
        Link("amp/file.ipc", "../outside/other.ipc");
        Link("amp/folder", "../outside");
        Link("amp/indirect.ipc", "folder/other.ipc");
        Link("amp/inside.ipc", "amp.ipc");
        Link("amp/loop.ipc", "loop.ipc");

        Assert.Equal(["amp.ipc", "inside.ipc"], Take(OfTheService).Exports.Select(file => file.Path));
        Assert.Equal(
            ["file.ipc", "folder", "indirect.ipc", "loop.ipc"],
            Take(OfTheService).Findings.Select(finding => finding.File)
        );
        Assert.Equal(4, Take(ListingLimits.None).Exports.Count);
    }

    [Fact]
    public void Take_SettingsOrWhatTheyNameBehindALink_IsRefusedRatherThanLeftOut()
    {
        File.WriteAllText(_scratch["outside/tbridge.json"], """{ "inputs": { "bsdlLibraries": ["folder"] } }""");
        Link("amp/tbridge.json", "../outside/tbridge.json");
        Link("amp/folder", "../outside");
        Assert.Equal("tbridge.json", Assert.Throws<InputException>(() => Take(OfTheService)).Findings[0].File);

        File.Move(_scratch["outside/tbridge.json"], _scratch["amp/tbridge.json"], overwrite: true);
        Assert.Equal("folder", Assert.Throws<InputException>(() => Take(OfTheService)).Findings[0].File);
    }

    [Fact]
    public void Take_ExportHeldByAWriter_IsRefusedUnlessIgnored()
    {
        using var writer = File.Open(_scratch["amp/amp.ipc"], FileMode.Open, FileAccess.Write, FileShare.None);
        Assert.Throws<IOException>(() => Take(OfTheService));

        File.WriteAllText(_scratch["amp/TBridge.JSON"], """{ "inputs": { "ignore": ["amp.ipc"] } }""");
        Assert.Empty(Take(OfTheService).Exports);
    }

    [Fact]
    public void Take_APipeInTheFolder_IsNeverOpened()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pipes in folders.");
        OutsideProgram.Require("mkfifo").Run(_scratch["amp"], "pipe");

        Assert.Single(Take(OfTheService).Exports);
    }

    [Fact]
    public void Read_StreamedFile_IsHashedWholeAndRefusedOnceChanged()
    {
        var dump = new byte[300_000];
        File.WriteAllBytes(_scratch["amp/sim.vcd"], dump);
        File.WriteAllText(_scratch["amp/tbridge.json"], """{ "bist": { "activity": "sim.vcd" } }""");
        var activity = Take(OfTheService).Activity;
        int FirstCharacter(Stream stream)
        {
            using var reader = new StreamReader(stream);
            return reader.Read();
        }

        Assert.Equal((Cell.Hash(dump), 0), (activity.Hash.Sha256, activity.Read(FirstCharacter, default)));
        dump[^1] = 1;
        File.WriteAllBytes(_scratch["amp/sim.vcd"], dump);
        Assert.Throws<IOException>(() => activity.Read(FirstCharacter, default));
    }

    private DesignSnapshot Take(ListingLimits limits) =>
        new SnapshotReader(new FileSystem(), new DesignSources(_scratch["amp"]), limits, default).Take();

    private void Link(string path, string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege.");
        File.CreateSymbolicLink(_scratch[path], target);
    }
}
