using System.IO.Abstractions.TestingHelpers;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Commands;

public sealed class VerifyCommandTests
{
    private static readonly string Folder = Path.GetFullPath("/tester/amp");

    private readonly MockFileSystem _files = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Verify_WholeAndCurrent_PassesAndListsTheFiles(bool isFlat)
    {
        var manifest = Deliver(isFlat ? FolderLayout.Flat : FolderLayout.Revisions, TimeProvider.System);

        var outcome = await Tbridge.RunAsync(_files, "verify", Folder, "--json", "--max-age", "600");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(
            manifest.Files.Select(file => file.Path),
            JsonNode.Parse(outcome.Out)["files"].AsArray().GetValues<string>()
        );
    }

    [Theory]
    [InlineData("U1.svf", "cut", "does not match")]
    [InlineData("U1.svf", "", "is missing")]
    [InlineData("ready", "", "ready: This file is missing")]
    [InlineData("manifest.json", "{", "delivery.damaged")]
    [InlineData("manifest.json", """{ "version": 1, "revision": "0", "inputs": [], "files": [] }""", "delivery.empty")]
    [InlineData(
        "manifest.json",
        """{ "version": 1, "revision": "0", "inputs": [], "files": [null] }""",
        "do not match its revision"
    )]
    [InlineData("status.json", "", "delivery.not-current")]
    [InlineData(
        "status.json",
        """{ "version": 1, "state": "pending", "message": "Soon." }""",
        "The state is pending. Soon."
    )]
    [InlineData("status.json", """{ "version": 1, "state": "other", "message": "" }""", "delivery.not-current")]
    [InlineData("status.json", """{ "version": 2, "state": "current", "message": "" }""", "file.newer-version")]
    public async Task Verify_AnythingAmiss_FailsAndSaysWhat(string name, string content, string cause)
    {
        Deliver(FolderLayout.Flat, TimeProvider.System);
        _files.File.Delete(Path.Join(Folder, name));
        if (content.Length > 0)
        {
            _files.AddFile(Path.Join(Folder, name), content);
        }

        var outcome = await Tbridge.RunAsync(_files, "verify", Folder);

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task Verify_OldHeartbeat_WarnsAndFailsOnlyWithAMaximumAge()
    {
        Deliver(FolderLayout.Revisions, new FakeTimeProvider());

        var (lenient, strict) = (
            await Tbridge.RunAsync(_files, "verify", Folder),
            await Tbridge.RunAsync(_files, "verify", Folder, "--max-age", "600")
        );

        Assert.Equal((0, 1), (lenient.ExitCode, strict.ExitCode));
        Assert.Matches("^warning: .*delivery.no-heartbeat", lenient.Error);
    }

    [Fact]
    public async Task Verify_TheDestinationItself_SaysWhichFolderToGive()
    {
        Deliver(FolderLayout.Revisions, TimeProvider.System);

        Assert.Contains(
            "Give a design's folder",
            (await Tbridge.RunAsync(_files, "verify", Path.GetDirectoryName(Folder))).Error
        );
    }

    private Manifest Deliver(FolderLayout layout, TimeProvider clock)
    {
        OutputFile[] outputs = [OutputFile.Text("U1.svf", "one"), OutputFile.Text("more/U2.svf", "two")];
        var manifest = Manifest.Of([], outputs, layout);
        var delivery = new DesignDelivery(
            _files,
            clock,
            new Destination(Path.GetDirectoryName(Folder), []) { Layout = layout },
            "amp"
        );
        delivery.Deliver(manifest, outputs);
        delivery.Announce(CellState.Current, "Good.");
        return manifest;
    }
}
