using System.IO.Abstractions;
using System.Text;
using ToolchainBridge.Adapters;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Tests.Adapters;

public sealed class AdapterCatalogTests : IDisposable
{
    private const string OwnTemplate = """{ "adapter": "template", "options": { "template": "mine.liquid" } }""";

    private readonly AdapterCatalog _catalog = AdapterCatalog.Load(new FileSystem());
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Defaults_AreTheAdaptersThatNeedNoOptions()
    {
        var names = _catalog.Defaults().Select(exporter => exporter.Name).ToHashSet();

        Assert.Superset(new HashSet<string> { "svf", "probe-csv", "ipc356", "gencad" }, names);
        Assert.Equal(["gcode", "template"], _catalog.Entries.Select(entry => entry.Name).Except(names));
    }

    [Fact]
    public void Entries_EveryOption_IsDescribed() =>
        Assert.All(_catalog.Entries.SelectMany(entry => entry.Options), option =>
            Assert.EndsWith(".", option.Description)
        );

    [Theory]
    [InlineData("""{ }""", "either \"adapter\" or \"profile\"")]
    [InlineData("""{ "adapter": "svf", "profile": "xjtag" }""", "either \"adapter\" or \"profile\"")]
    [InlineData("""{ "adapter": "gencod" }""", "Did you mean \"gencad\"?")]
    [InlineData("""{ "adapter": "xjtag" }""", "That is a brand profile")]
    [InlineData("""{ "profile": "xjtg" }""", "Did you mean \"xjtag\"?")]
    [InlineData(
        "{ \"adapter\": \"gencad\",\n \"options\": { \"probe\": true } }",
        "config.json:2:15: \"options.probe\" is not a known"
    )]
    [InlineData("""{ "adapter": "gencad", "options": [] }""", "\"options\" must be an object")]
    [InlineData("""{ "adapter": "gencad", "options": { "probes": true, "probes": false } }""", "is given twice")]
    [InlineData("""{ "adapter": "gcode" }""", "\"options.safeZ\" is missing.")]
    [InlineData(
        """{ "adapter": "gcode", "options": { "safeZ": 1, "probeZ": 2 } }""",
        "\"options.probeZ\" is not valid: it must be below"
    )]
    [InlineData("""{ "profile": "gcode-prober" }""", "\"options.gcode.safeZ\" is missing.")]
    [InlineData(
        """{ "profile": "gcode-prober", "options": { "safeZ": 5 } }""",
        "under their adapter's name: gcode, probe-csv"
    )]
    [InlineData("""{ "adapter": "template", "options": { "template": 5 } }""", "must be the path of a file")]
    [InlineData("""{ "adapter": "template", "options": { "template": "" } }""", "no shipped template has that name")]
    [InlineData(
        """{ "adapter": "template", "options": { "template": "probe-program.liquid" } }""",
        "\"options.template\" names a file that cannot be read."
    )]
    public void Bind_BadChoice_SaysWhereAndWhy(string json, string expected) =>
        Assert.Contains(expected, _catalog.Refusal(json, _folder.Path));

    [Theory]
    [InlineData("""{ "adapter": "nothing" }""", "adapter.unknown")]
    [InlineData("""{ "profile": "nothing" }""", "adapter.unknown-profile")]
    [InlineData("""{ "adapter": "template", "options": { "template": "nothing" } }""", "adapter.unknown-template")]
    public void Bind_UnknownName_HasTheCodeOfItsKind(string json, string code) =>
        Assert.Equal(code, Assert.Throws<InputException>(() => _catalog.Bind(json)).Findings.Single().Code);

    [Fact]
    public void Bind_TemplateSavedOnWindows_IsLoadedFromBesideTheConfig()
    {
        File.WriteAllText(_folder["mine.liquid"], "µ {{ design.name }}\r\n", Encoding.Unicode);

        var exporter = _catalog.Bind(OwnTemplate, _folder.Path);

        Assert.Equal("µ demo\n", exporter.Texts(Choices.OneNet)["mine.txt"]);
        Assert.Equal([_folder["mine.liquid"]], exporter.Sources);
    }

    [Fact]
    public void Fingerprint_ChangesWithAdapterOptionsAndTemplate_NotWithLayout()
    {
        string Of(string json) => _catalog.Bind(json, _folder.Path).Fingerprint;
        File.WriteAllText(_folder["mine.liquid"], "one");
        var before = Of(OwnTemplate);
        File.WriteAllText(_folder["mine.liquid"], "two");
        var probes = Of("""{ "adapter": "gencad", "options": { "probes": true } }""");

        Assert.Distinct([
            before,
            Of(OwnTemplate),
            probes,
            Of("""{ "adapter": "gencad" }"""),
            Of("""{ "adapter": "ipc356" }"""),
        ]);
        Assert.Equal(probes, Of("""{"options":{ /* for the fixture */ "probes":true, },"adapter":"gencad"}"""));
    }

    [Theory]
    [InlineData("openocd")]
    [InlineData("xjtag")]
    [InlineData("corelis")]
    [InlineData("segger")]
    [InlineData("pcb-investigator")]
    public void Bind_ShippedProfile_NeedsNoOptions(string name) =>
        Assert.Equal(name, _catalog.Bind($$"""{ "profile": "{{name}}" }""").Name);

    [Fact]
    public void Bind_StoredVersionOneProfile_FindsItsTemplateAndTakesOverrides()
    {
        Directory.CreateDirectory(_folder["site"]);
        File.WriteAllText(_folder["site/cell.liquid"], "{{ design.name }}\n");
        File.WriteAllText(
            _folder["site/cell.json"],
            """
            { "version": 1, "description": "Cell 4.",
              "adapters": { "template": { "template": "cell.liquid", "fileName": "a", "lineEnd": "crlf" } } }
            """
        );

        var exporter = _catalog.Bind(
            """{ "profile": "site/cell.json", "options": { "template": { "fileName": "b" } } }""",
            _folder.Path
        );

        Assert.Equal("cell", exporter.Name);
        Assert.Equal(new() { ["b"] = "demo\r\n" }, exporter.Texts(Choices.OneNet));
        Assert.Equal(2, exporter.Sources.Count);
    }

    [Theory]
    [InlineData("""{ "version": 2, "future": true }""", "reads only version 1")]
    [InlineData("""{ "adapters": { } }""", "must not be empty")]
    [InlineData("{ \"adapters\": {\n \"svff\": { } } }", "cell.json:2:2: ")]
    [InlineData(
        "{ \"adapters\": { \"gencad\": {\n \"units\": \"yard\" } } }",
        "cell.json:2:2: \"adapters.gencad.units\" cannot be"
    )]
    public void Bind_BadProfile_IsRefusedAtItsOwnLine(string profile, string expected)
    {
        File.WriteAllText(_folder["cell.json"], profile);

        Assert.Contains(expected, _catalog.Refusal("""{ "profile": "cell.json" }""", _folder.Path));
    }
}
