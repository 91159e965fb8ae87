using System.IO.Abstractions.TestingHelpers;
using System.IO.Compression;
using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class UnreadSettingsTests
{
    private readonly MockFileSystem _files = new();

    [Theory]
    [InlineData("amp.ipc tbridge.json.txt", "Error settings.misnamed")]
    [InlineData("amp.ipc TBridge.JSON.json", "Error settings.misnamed")]
    [InlineData("amp.ipc tbridge.json.txt tbridge.json", "Warning settings.misnamed")]
    [InlineData("hardware/rev-b/amp.ipc hardware/rev-b/tbridge.json", "Error settings.misplaced")]
    [InlineData("hardware/rev-b/amp.ipc hardware/tbridge.json tbridge.json", "Error settings.misplaced")]
    [InlineData("hardware/rev-b/amp.ipc hardware/rev-a/tbridge.json tbridge.json", "")]
    [InlineData("amp.ipc old/amp.ipc old/tbridge.json", "")]
    public void Load_SettingsWithTheWrongNameOrPlace_AreNeverPassedOverInSilence(string names, string expected)
    {
        foreach (var name in names.Split(' '))
        {
            _files.AddFile(
                $"/amp/{name}",
                name.EndsWith(".ipc", StringComparison.Ordinal) ? TinyBoard.With("A") : "{}"
            );
        }

        Assert.Equal(expected, Load("/amp"));
    }

    [Fact]
    public void Load_SettingsInTheExportsArchive_AreAnError()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in new[] { ("amp.ipc", TinyBoard.With("A")), ("tbridge.json", "{}") })
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        _files.AddFile("/amp/fab.zip", new MockFileData(bytes.ToArray()));

        Assert.Equal("Error settings.misplaced", Load("/amp"));
    }

    [Fact]
    public void Load_OneExportBesideMisnamedSettings_IsAnErrorUnlessOthersAreGiven()
    {
        _files.AddFile("/amp/amp.ipc", TinyBoard.With("A"));
        _files.AddFile("/amp/tbridge.json.txt", "{}");

        Assert.Equal("Error settings.misnamed", Load("/amp/amp.ipc"));
        Assert.Equal("", Load("/amp/amp.ipc", "/amp/tbridge.json.txt"));
    }

    private string Load(string design, string settings = null)
    {
        IReadOnlyList<Finding> findings;
        try
        {
            findings = DesignLoader.Load(_files, design, settings, default).Design.Findings;
        }
        catch (InputException bad)
        {
            findings = bad.Findings;
        }

        return string.Join(
            ", ",
            findings
                .Where(finding => finding.Severity > Severity.Info)
                .Select(finding => $"{finding.Severity} {finding.Code}")
        );
    }
}
