using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Bist.Tests.Signatures;

namespace ToolchainBridge.Bist.Tests.Diagnosis;

/// <summary>
/// Plays a plan's steps with local MISRs on a board with faults, far faster than the test bench could.
/// </summary>
internal sealed class FaultyBoard(BistPlan plan)
{
    private readonly Dictionary<string, Waveform> _generated = plan
        .Parts.Where(part => part.Generator is not null)
        .SelectMany(part =>
            part.Pins.Where(pin => pin.Role == PinRole.Drive)
                .Zip(CircuitSimulator.Run(part.Generator.Circuit, plan.Cycles))
        )
        .ToDictionary(line => line.First.Net, line => line.Second.Levels);

    /// <summary>
    /// What a part reads on a net, given what is sent on each net in this cycle; null where that is just what was sent.
    /// </summary>
    public delegate bool? Effect(BistStep step, string part, string net, Func<string, bool> sent);

    public SignatureDiagnosis Diagnose(Effect effect, Func<BistStep, bool>? isPlayed = null) =>
        SignatureDiagnosis.Of("plan.json", BistJson.Write(plan), "log.txt", Log(effect, isPlayed ?? (_ => true)));

    private string Log(Effect effect, Func<BistStep, bool> isPlayed) =>
        string.Join(
            '\n',
            from step in plan.Steps
            where !step.GlobalMisr && isPlayed(step)
            from part in plan.Parts
            where part.Misr is not null
            select $"signature {step.Number} {part.Part} {Signature(step, part, effect)}"
        );

    private string Signature(BistStep step, BistPart part, Effect effect)
    {
        var nets = plan.Nets.ToDictionary(net => net.Name);
        var cycles = step.Mode == BistMode.Catastrophic ? WalkingPattern.Cycles(plan.Turns) : plan.Cycles;
        var read = part
            .Pins.Where(pin => pin.Role == PinRole.Receive)
            .ToDictionary(
                pin => pin.Turn.Value,
                pin =>
                    Waveform.Of(cycles, cycle =>
                        effect(step, part.Part, pin.Net, net => Sent(nets[net], cycle)) ?? Sent(nets[pin.Net], cycle)
                    )
            );
        var misr = new Misr(part.Misr);
        return misr.Format(
            misr.Run(0, step.Cut, read, null, cycles).Signature,
            misr.Run(1, step.Cut, read, null, cycles).Signature
        );

        bool Sent(BistNet net, int cycle) =>
            step.Mode == BistMode.Catastrophic
                ? WalkingSignaturesTests.Level(net.Turn.Value, plan.Turns, cycle)
                : (Schedule.LocalGenerators(step) is not [_, ..] local || local.Contains(net.Driver.Split('.')[0]))
                    && _generated[net.Name][cycle];
    }
}
