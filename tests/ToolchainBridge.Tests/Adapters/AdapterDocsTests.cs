using System.IO.Abstractions;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Tests.Adapters;

public sealed class AdapterDocsTests
{
    private static readonly AdapterCatalog Catalog = AdapterCatalog.Load(new FileSystem());

    [Fact]
    public void AdaptersPage_NamesEveryAdapterOptionAndProfile() =>
        Assert.All(
            Catalog
                .Entries.SelectMany(entry => entry.Options.Select(option => option.Name).Append(entry.Name))
                .Concat(ShippedFiles.Profiles.Names(new FileSystem())),
            name => Assert.Contains($"`{name}`", Read("docs/adapters.md") + Read("docs/probe.md"))
        );

    [Fact]
    public void PluginsPage_ShowsTheExampleAsItIs() =>
        Assert.Contains(Read("plugins/ToolchainBridge.Example/NetListAdapter.cs"), Read("docs/plugins.md"));

    /// <summary>
    /// The page is the promise to sites' templates, so a field that is renamed or dropped fails here.
    /// </summary>
    [Theory]
    [InlineData("`design`", "design")]
    [InlineData("`board`", "board")]
    [InlineData("`probe`", "probe", "probe.fiducials[0]", "probe.unprobed[0]")]
    [InlineData("`scan`", "scan")]
    [InlineData("`bist`", "bist", "bist.nets[0]")]
    [InlineData("`findings`", "findings[0]")]
    [InlineData("Part", "board.parts[0]")]
    [InlineData("Net", "board.nets[0]", "board.nets[0].scan")]
    [InlineData("Pin", "board.nets[0].pins[0]")]
    [InlineData("Pad", "board.pads[0]")]
    [InlineData("Point", "board.outline[0][0]")]
    [InlineData("Route", "probe.routes[0]")]
    [InlineData("Stop", "probe.routes[0].stops[0]")]
    [InlineData("Chain", "scan.chains[0]")]
    [InlineData("Test", "scan.chains[0].tests[0]")]
    [InlineData("Joint", "scan.joints[0]")]
    [InlineData("Unknown part", "scan.unknownParts[0]")]
    [InlineData("Untested part", "scan.untestedParts[0]")]
    [InlineData("Plug", "scan.plugs[0]")]
    [InlineData("Device", "scan.chains[0].devices[0]")]
    [InlineData("Scan", "scan.chains[0].interconnect[0]")]
    [InlineData("Node", "scan.chains[0].nodes[0]", "scan.chains[0].nodes[0].pins[0]")]
    [InlineData("BIST part", "bist.parts[0]", "bist.parts[0].controlPins[0]", "bist.parts[0].pins[0]")]
    [InlineData("BIST step", "bist.steps[0]", "bist.steps[0].parts[0]")]
    public void TemplatesPage_ListsTheModelsFields(string row, params string[] objects)
    {
        var line = Read("docs/templates.md")
            .Split('\n')
            .Single(line => line.StartsWith($"| {row} |", StringComparison.Ordinal));
        var documented = Regex
            .Matches(line.Split('|')[2], @"`(\w+)`")
            .Select(match => match.Groups[1].Value)
            .ToHashSet();

        Assert.Equal(
            objects.SelectMany(FieldsOf).Distinct().Order(),
            documented.Except(row == "Node" ? ["tdo"] : []).Order()
        );
    }

    /// <summary>Writing an object is an error that lists its fields.</summary>
    private static string[] FieldsOf(string path)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["t.liquid"], $"{{{{ {path} }}}}");
        var exporter = Catalog.Bind(
            """{ "adapter": "template", "options": { "template": "t.liquid" } }""",
            folder.Path
        );
        var results = AwkwardDesign.Results;
        results = results with
        {
            Board = results.Board with
            {
                Outline =
                [
                    [default],
                ],
            },
            Scan = results.Scan with
            {
                Joints = [new("U1", "1", "A", [])],
                UnknownParts = [new("U9", "ACME12", 1)],
                UntestedParts = [new("U8", new("code", "reason"))],
                Plugs = [new("J1", 1, 2)],
            },
            Probe = results.Probe with
            {
                Nets = [new("A") { Exclusion = new("code", "reason") }],
                Fiducials = [new(results.Board.Pads[0], Sides.Top, default)],
            },
            Findings = [new Finding(Severity.Info, "code", "Message.")],
        };

        return Assert
            .Throws<InputException>(() => exporter.Texts(results))
            .Message.Split("The fields here are ")[1]
            .TrimEnd('.')
            .Split(", ");
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));
}
