using System.Text;
using Json.Schema;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Settings;

public sealed class SchemaTests
{
    private const string Service = "service.schema.json";
    private const string Design = "tbridge.schema.json";
    private const string Parts = "parts.schema.json";

    [Theory]
    [InlineData(Service, "ToolchainBridge service config")]
    [InlineData(Design, "ToolchainBridge design settings (tbridge.json)")]
    [InlineData(Parts, "ToolchainBridge part models")]
    public void Schema_InConfig_IsThatOfTheCode(string name, string title)
    {
        var wanted = SchemaWriter.Of(TypeOf(name), title);
        if (Environment.GetEnvironmentVariable("TBRIDGE_WRITE_SCHEMAS") == "1")
        {
            File.WriteAllText(PathOf(name), wanted);
        }

        Assert.True(
            wanted == File.ReadAllText(PathOf(name)),
            $"config/{name} is out of date. Run this test once with TBRIDGE_WRITE_SCHEMAS=1."
        );
    }

    [Theory]
    [InlineData(Service, "config/service.json")]
    [InlineData(Design, "samples/trio/tbridge.json")]
    public void Schema_FileThatWeShip_TakesIt(string name, string file) =>
        Schema_AnyFile_AgreesWithTheReader(name, File.ReadAllText(Path.Join(Repository.Root, file)), isValid: true);

    [Fact]
    public void Schema_ShippedModels_AreValidAsAUsersOwn()
    {
        var paths = Directory.GetFiles(PathOf("parts"), "*.json");
        Assert.All(paths, path => Schema_AnyFile_AgreesWithTheReader(Parts, File.ReadAllText(path), isValid: true));

        var files = paths.Select(path => new DesignFile(path, File.ReadAllBytes(path)));
        var library = ModelFolder.LibraryOf([new ModelFolder("", [.. files])]);

        Assert.NotEmpty(paths);
        Assert.Equal(PartLibrary.Shipped.Names.Order(), library.Names.Order());
    }

    [Theory]
    [InlineData(Parts, """{ "models": [{ "name": "a", "kind": "i2c", "facts": { "address": "50" } }] }""", true)]
    [InlineData(Parts, """{ "models": [{ "name": "a", "kind": "i2c", "facts": { "address": "A0" } }] }""", false)]
    [InlineData(Parts, """{ "models": [{ "name": "a" }] }""", false)]
    [InlineData(Parts, """{ "models": [{ "name": "a", "kind": null }] }""", false)]
    [InlineData(Parts, """{ "models": [{ "name": "a", "kind": "chip", "packages": [{ "name": "b" }] }] }""", false)]
    [InlineData(Parts, "{}", false)]
    [InlineData(Design, """{ "scan": { "devices": { "U2": { "instructionLength": 1 } } } }""", false)]
    [InlineData(Design, "{}", true)]
    [InlineData(Design, """{ "scan": { "ssol": 12, "devices": { "U1": { "bsdl": "a", "ssol": "12.5%" } } } }""", true)]
    [InlineData(Design, """{ "scan": { "devices": { "U2": { "bsdl": ["a"] } } } }""", true)]
    [InlineData(Design, """{ "scan": { "ssol": 0 } }""", false)]
    [InlineData(Design, """{ "scan": { "ssol": "many" } }""", false)]
    [InlineData(Design, """{ "scan": { "devices": { "U1": { "bsdl": [] } } } }""", false)]
    [InlineData(Design, """{ "scan": { "parts": { "U1": "calm" } } }""", false)]
    [InlineData(Design, """{ "probe": { "machine": null, "mode": "two-probes" } }""", true)]
    [InlineData(Design, """{ "probe": { "mode": null } }""", false)]
    [InlineData(Design, """{ "bist": { "gates": 90.0 } }""", true)]
    [InlineData(Design, """{ "bist": { "gates": 1 } }""", false)]
    [InlineData(Design, """{ "scna": {} }""", false)]
    [InlineData(Design, """{ "notify": { "command": ["mail"] } }""", false)]
    [InlineData(Design, """{ "metricsFile": "a.prom" }""", false)]
    [InlineData(
        Service,
        """{ "watch": [], "notify": { "command": ["mail"], "events": ["failed"] }, "metricsFile": "a.prom" }""",
        true
    )]
    [InlineData(Service, """{ "watch": [], "notify": { "command": [] } }""", false)]
    [InlineData(Design, """{ "version": 2 }""", false)]
    [InlineData(Service, "{}", false)]
    [InlineData(
        Service,
        """{ "watch": [{ "folder": "a", "deliver": [{ "adapter": "svf", "folder": "b", "layout": null }] }] }""",
        true
    )]
    [InlineData(Service, """{ "watch": [{ "folder": "a", "deliver": [] }] }""", false)]
    [InlineData(Service, """{ "watch": [{ "folder": "a", "deliver": [{ "adapter": "svf" }] }] }""", false)]
    [InlineData(Service, """{ "watch": [], "stateFolder": "" }""", false)]
    [InlineData(Service, """{ "watch": [], "settleSeconds": 0.5, "log": { "level": "debug" } }""", true)]
    [InlineData(Service, """{ "watch": [], "scanSeconds": 0.9 }""", false)]
    public void Schema_AnyFile_AgreesWithTheReader(string name, string text, bool isValid)
    {
        var source = JsonSource.Parse(new DesignFile("file.json", Encoding.UTF8.GetBytes(text)));
        var schema = JsonSchema.FromText(File.ReadAllText(PathOf(name)), new BuildOptions { SchemaRegistry = new() });

        var refusal = Record.Exception(() => StrictJson.Bind(source.Root, TypeOf(name), source.Top));

        Assert.True(isValid ? refusal is null : refusal is InputException, refusal?.Message);
        Assert.Equal(isValid, schema.Evaluate(source.Root).IsValid);
    }

    private static Type TypeOf(string name) =>
        name switch
        {
            Service => typeof(ServiceConfig),
            Parts => typeof(PartModelFile),
            _ => typeof(DesignSettings),
        };

    private static string PathOf(string name) => Path.Join(Repository.Root, "config", name);
}
