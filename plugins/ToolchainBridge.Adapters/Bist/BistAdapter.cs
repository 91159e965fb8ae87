using System.Text.Json;
using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Bist;

internal sealed class BistAdapter : Adapter<NoOptions>
{
    public override string Name => "bist";

    public override string Description => "The BIST insertion plan, with Verilog for each part, a port-to-pin table and a test bench.";

    public override IEnumerable<OutputFile> Write(DesignResults results, NoOptions options, CancellationToken cancellation)
    {
        var plan = results.Bist;
        yield return OutputFile.Text("plan.json", BistJson.Write(plan));
        if (plan.Parts.Count == 0)
        {
            yield break;
        }

        foreach (var part in plan.Parts)
        {
            string?[] modules = [new PartModule(plan, part).Text(), GeneratorModule.ForPart(part), TopModule.Text(part)];
            yield return OutputFile.Text($"bist_{part.Identifier}.v", string.Join('\n', modules.OfType<string>()));
        }

        yield return OutputFile.Text("bench.v", BenchModule.Text(plan));
        yield return OutputFile.Text(
            "pins.csv",
            CsvTable.Write(["part", "pin", "bsdl_port", "net", "role", "top_port", "module_ports"], Pins(plan))
        );
    }

    private static IEnumerable<IReadOnlyList<CsvCell>> Pins(BistPlan plan) =>
        plan.Parts.SelectMany(
            part => part.Pins,
            IReadOnlyList<CsvCell> (part, pin) =>
                [
                    part.Part,
                    pin.Number,
                    pin.Port,
                    pin.Net,
                    JsonNamingPolicy.KebabCaseLower.ConvertName(pin.Role.ToString()),
                    Ports.IsInTop(pin) ? Ports.Pin(pin) : "",
                    string.Join(' ', Ports.Of(pin).Select(port => port.Name)),
                ]
        );
}
