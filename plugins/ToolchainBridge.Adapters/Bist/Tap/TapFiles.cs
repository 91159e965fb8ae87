using ToolchainBridge.Adapters.Svf;
using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>What a plan whose parts are behind TAPs adds to the adapter's files.</summary>
internal sealed class TapFiles
{
    private readonly int _slots;
    private readonly Dictionary<string, int> _commandBits;

    public TapFiles(BistPlan plan)
    {
        Plan = plan;
        _slots = plan.Parts.SelectMany(part => part.Pins).Max(pin => pin.StartSlot) ?? 0;
        _commandBits = plan
            .Steps.Take(1)
            .SelectMany(step => step.Parts)
            .ToDictionary(part => part.Part, part => part.Command.Length);
        if (plan.Chain is { Scan: { } scan } chain)
        {
            var name = $"{new SafeNames().For(scan.Name)}.bist";
            var check = $"{name}-check.svf";
            var test = $"{name}.svf";
            var text = BistSvf.Test(test, check, plan, _slots);
            Plan = plan with { Chain = chain with { Statements = text.Statements } };
            Scripts =
            [
                OutputFile.Text(check, BistSvf.Check(check, plan, _slots).ToString()),
                OutputFile.Text(test, text.ToString()),
                OutputFile.Text($"{name}.openocd.cfg", BistOpenOcdConfig.Write(name, plan, check, test)),
            ];
        }
    }

    /// <summary>The plan as it is stored, with what diagnosis must know of the SVF file.</summary>
    public BistPlan Plan { get; }

    /// <summary>The SVF files and their config; none when no chain runs the plan.</summary>
    public IReadOnlyList<OutputFile> Scripts { get; } = [];

    public IEnumerable<string> Modules(BistPart part) =>
        part.Access == BistAccess.Pins ? [] : TapModule.Texts(Plan, part, _commandBits[part.Part], _slots);
}
