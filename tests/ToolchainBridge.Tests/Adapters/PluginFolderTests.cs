using System.IO.Abstractions;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.Json;
using System.Xml.Linq;
using ToolchainBridge.Adapters;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Tests.Adapters;

public sealed class PluginFolderTests : IDisposable
{
    private const string NetList = """{ "adapter": "net-list" }""";

    private static readonly string Example = Path.Combine(
        OutputOf("plugins/ToolchainBridge.Example"),
        "ToolchainBridge.Example.dll"
    );
    private static readonly AdapterCatalog Awkward = AdapterCatalog.Load(
        new FileSystem(),
        OutputOf("tests/ToolchainBridge.AwkwardPlugin")
    );

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Example.dll")]
    [InlineData("example/ToolchainBridge.Example.DLL")]
    public void Load_TheExample_WritesItsFileWithItsOptions(string path)
    {
        Directory.CreateDirectory(_folder["example"]);
        File.Copy(Example, _folder[path]);

        var catalog = Load();

        Assert.Empty(catalog.Findings);
        var net = XElement.Parse(catalog.Bind(NetList).Texts(Choices.OneNet)["nets.xml"]).Element("net");
        Assert.Equal(("A<B", "U1.1U2.7"), (net.Attribute("name").Value, net.Value));
        Assert.Equal(
            "<nets />\n",
            catalog.Bind("""{ "adapter": "net-list", "options": { "minPins": 3 } }""").Texts(Choices.OneNet)["nets.xml"]
        );
        Assert.Contains(
            "must be at least 0",
            catalog.Refusal("""{ "adapter": "net-list", "options": { "minPins": -1 } }""")
        );
        Assert.DoesNotContain(catalog.Defaults(), exporter => exporter.Name == "net-list");
    }

    [Fact]
    public void Load_DamagedFiles_AreReportedAndTheRestIsLoaded()
    {
        File.WriteAllText(_folder["a-text.dll"], "This is not a library, though its name says so.");
        File.WriteAllBytes(_folder["b-empty.dll"], []);
        File.WriteAllBytes(_folder["c-cut.dll"], File.ReadAllBytes(Example)[..1500]);
        File.WriteAllBytes(_folder["d-zeros.dll"], new byte[4096]);
        File.Copy(Example, _folder["good.dll"]);

        var catalog = Load();

        Assert.Equal(
            ["a-text.dll", "b-empty.dll", "c-cut.dll", "d-zeros.dll"],
            catalog.Findings.Select(finding => Path.GetFileName(finding.File))
        );
        Assert.All(catalog.Findings, finding =>
            Assert.Equal((Severity.Warning, "plugin.broken"), (finding.Severity, finding.Code))
        );
        Assert.Single(catalog.Bind(NetList).Texts(Choices.OneNet));
    }

    [Fact]
    public void Load_BuiltForANewerContract_IsSkippedAndFailsOnlyItsOwnDestination()
    {
        File.WriteAllBytes(_folder["new.dll"], ExampleBuiltFor(major: 99, minor: 2));

        var catalog = Load();

        Assert.Contains("built for ToolchainBridge.Abstractions 99.2.", Assert.Single(catalog.Findings).Message);
        var exporter = catalog.Bind(NetList);
        Assert.Contains("fix that plugin", Assert.Throws<InputException>(() => exporter.Texts(Choices.OneNet)).Message);
        Assert.Contains(_folder["new.dll"], exporter.Sources);
    }

    [Fact]
    public void Load_ReplacedByABuildForAnOlderContract_LoadsItUnderANewFingerprint()
    {
        File.Copy(Example, _folder["plugin.dll"]);
        var (first, again) = (Load().Bind(NetList), Load().Bind(NetList));
        File.WriteAllBytes(_folder["plugin.dll"], ExampleBuiltFor(major: 0, minor: 0));

        var second = Load().Bind(NetList);

        Assert.Equal(first.Fingerprint, again.Fingerprint);
        Assert.NotEqual(first.Fingerprint, second.Fingerprint);
        Assert.Equal(first.Texts(Choices.OneNet), second.Texts(Choices.OneNet));
    }

    [Fact]
    public void Load_NoFolderOrNoAdapterInIt_IsAWarning()
    {
        File.Copy(typeof(Assert).Assembly.Location, _folder["library.dll"]);

        Assert.Equal("plugin.no-adapter", Assert.Single(Load().Findings).Code);
        Assert.Equal(
            "plugin.no-folder",
            Assert.Single(AdapterCatalog.Load(new FileSystem(), _folder["missing"]).Findings).Code
        );
    }

    [Fact]
    public void Load_AdaptersThatThrowOrAreMisnamed_AreSkippedOneByOne()
    {
        Assert.Collection(
            Awkward.Findings.Select(finding => finding.Message).Order(StringComparer.Ordinal),
            message => Assert.Contains("\"../up\" is not made of", message),
            message => Assert.Contains("\"svf\" belongs to a built-in adapter", message),
            message => Assert.Contains("ThrowsWhenMade cannot be used. InvalidOperationException: No licence.", message)
        );
        Assert.Null(Awkward.Entries.Single(entry => entry.Name == "svf").PluginFile);
    }

    [Fact]
    public void Write_PluginWithADependencyThatTheHostHasToo_GetsItsOwnCopy() =>
        Assert.Equal(["own"], Awkward.Bind("""{ "adapter": "dependency" }""").Texts(Choices.OneNet).Keys);

    [Fact]
    public void Write_AdapterThrowsHalfway_IsAFindingAndGivesNoFile()
    {
        var exporter = Awkward.Bind("""{ "adapter": "throws-halfway" }""");

        Assert.Equal(
            "adapter.failed",
            Assert.Throws<InputException>(() => exporter.Write(Choices.OneNet, default)).Findings.Single().Code
        );
        Assert.Throws<OperationCanceledException>(() =>
            exporter.Write(Choices.OneNet, new CancellationToken(canceled: true))
        );
    }

    [Fact]
    public void Bind_ValidationThrows_IsAFinding() =>
        Assert.Contains("Oops.", Awkward.Refusal("""{ "adapter": "throws-when-validated" }"""));

    [Theory]
    [InlineData("../up")]
    [InlineData("a/../../up")]
    [InlineData("/rooted")]
    [InlineData("C:/rooted")]
    [InlineData("..\\up")]
    [InlineData("")]
    [InlineData("nul.txt")]
    [InlineData("dot.")]
    [InlineData("line\nbreak")]
    [InlineData("a.txt", "A.TXT")]
    [InlineData("a", "a/b")]
    [InlineData("a/b", "a")]
    public void Write_FileNameThatEscapesOrClashes_IsRefused(params string[] names) =>
        Assert.Equal(
            "adapter.bad-file-name",
            Assert.Throws<InputException>(() => WriteNames(names)).Findings.Single().Code
        );

    [Fact]
    public void Write_FilesInFolders_AreAllowed() =>
        Assert.Equal(
            new() { ["a/b.txt"] = "hello", ["a/console µ.txt"] = "hello" },
            WriteNames("a/b.txt", "a/console µ.txt")
        );

    private static Dictionary<string, string> WriteNames(params string[] names) =>
        Awkward
            .Bind(JsonSerializer.Serialize(new { adapter = "any-name", options = new { names } }))
            .Texts(Choices.OneNet);

    /// <summary>
    /// The test project refers to both plugins so that they are built, but not so that they are linked.
    /// </summary>
    internal static string OutputOf(string project) =>
        Path.Combine(
            Repository.Root,
            project,
            Path.GetRelativePath(
                Path.Combine(Repository.Root, "tests", "ToolchainBridge.Tests"),
                AppContext.BaseDirectory
            )
        );

    /// <summary>An AssemblyRef row starts with the major and minor version (ECMA-335, II.22.5).</summary>
    private static byte[] ExampleBuiltFor(byte major, byte minor)
    {
        var bytes = File.ReadAllBytes(Example);
        using var image = new PEReader(new MemoryStream(bytes));
        var metadata = image.GetMetadataReader();
        var contract = metadata.AssemblyReferences.Single(handle =>
            metadata.GetString(metadata.GetAssemblyReference(handle).Name) == "ToolchainBridge.Abstractions"
        );
        var row =
            image.PEHeaders.MetadataStartOffset
            + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef)
            + ((MetadataTokens.GetRowNumber(contract) - 1) * metadata.GetTableRowSize(TableIndex.AssemblyRef));
        (bytes[row], bytes[row + 2]) = (major, minor);
        return bytes;
    }

    private AdapterCatalog Load() => AdapterCatalog.Load(new FileSystem(), _folder.Path);
}
