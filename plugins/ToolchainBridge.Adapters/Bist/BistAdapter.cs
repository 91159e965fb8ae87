using ToolchainBridge.Adapters.Bist.Constraints;
using ToolchainBridge.Adapters.Bist.Tap;
using ToolchainBridge.Bist;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Bist;

internal sealed class BistAdapter : Adapter<NoOptions>
{
    public override string Name => "bist";

    public override string Description =>
        "The BIST insertion plan, with Verilog for each part, " + "a port-to-pin table and a test bench.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        NoOptions options,
        CancellationToken cancellation
    )
    {
        var tap = new TapFiles(results.Bist);
        var plan = tap.Plan;
        yield return OutputFile.Text("plan.json", BistJson.Write(plan));
        if (plan.Parts.Count == 0)
        {
            yield break;
        }

        var head = VerilogText.Head(plan.Conditions);
        foreach (var part in plan.Parts)
        {
            string?[] modules =
            [
                new PartModule(plan, part).Text(),
                GeneratorModule.ForPart(part),
                .. tap.Modules(part),
                .. TopModule.Texts(part),
            ];
            yield return OutputFile.Text(
                $"bist_{part.Identifier}.v",
                head + string.Join('\n', modules.OfType<string>())
            );
        }

        yield return OutputFile.Text("bench.v", head + BenchModule.Text(plan));
        yield return OutputFile.Text("pins.csv", PinsCsv.Text(plan));
        foreach (var file in plan.Parts.SelectMany(part => ConstraintFiles.Of(plan, part)).Concat(tap.Scripts))
        {
            yield return file;
        }
    }
}
