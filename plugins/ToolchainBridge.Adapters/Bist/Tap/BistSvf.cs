using ToolchainBridge.Adapters.Svf;
using ToolchainBridge.Bist;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// Writes the SVF that runs a plan, in the same part of the language as <see cref="SvfFile"/>. Each scan gives the
/// parts a command and reads the answer to the one before.
/// </summary>
internal sealed class BistSvf
{
    /// <summary>
    /// Every wait lasts this long plus twice the time that it needs, so that a clock well below its stated frequency
    /// still passes.
    /// </summary>
    private const int LeastMilliseconds = 10;

    /// <summary>
    /// Enough slots to cross to the test clock, load a command, unload the widest signature, or leave test mode.
    /// </summary>
    private const int SpareSlots = 4;

    private readonly SvfText _text = new();
    private readonly BistPlan _plan;
    private readonly ChainTest _chain;
    private readonly ChainScans _scans;
    private readonly int _overheadCycles;

    private BistSvf(BistPlan plan, int slots, string head)
    {
        _plan = plan;
        _chain = plan.Chain!.Scan!;
        _scans = new ChainScans(plan, plan.Chain);
        _overheadCycles = (slots + SpareSlots) * SequencerModule.SlotCycles;
        _text.Note(head);
        foreach (var condition in plan.Conditions)
        {
            _text.Note($"Fixture: {condition}");
        }

        _text.Note(
            "Chain, TDI to TDO: "
                + $"{string.Join(", ", _chain.Devices.Select(device => $"{device.Part} ({device.Bsdl.Entity})"))}"
        );
        if (_chain.Devices.Any(device => device.Bsdl.Tap.Trst is not null))
        {
            _text.Note(SvfFile.TrstAdvice);
        }

        CheckChain();
        CheckParts();
    }

    /// <summary>What ties a player's log to the plan.</summary>
    public static string Fingerprint(BistPlan plan) => $"tbridge bist {plan.Id}";

    /// <summary>
    /// Only the checks with which the test starts, for a player that will then be told to go on after a mismatch.
    /// </summary>
    public static SvfText Check(string name, BistPlan plan, int slots) =>
        new BistSvf(
            plan,
            slots,
            $"{name}, written by ToolchainBridge. It checks that BIST can be run, and drives no pin."
        ).End();

    public static SvfText Test(string name, string checkName, BistPlan plan, int slots)
    {
        var advice = $"Let the player continue after a mismatch only if {checkName} has passed.";
        var file = new BistSvf(
            plan,
            slots,
            $"{name}, written by ToolchainBridge. It runs every step of the BIST. {advice}"
        );
        file.RunSteps();
        return file.End();
    }

    private void CheckChain()
    {
        _text.Frequency(_chain.TckHertz);
        _text.Statement($"STATE RESET; ! {Fingerprint(_plan)}");
        _text.Statement("ENDIR IDLE;");
        _text.Statement("ENDDR IDLE;");
        _text.Statement("STATE IDLE;");
        _text.Note("the reset ends any test that was interrupted");
        Wait();
        _text.Note("a mismatch here means that the chain is broken, or has other parts");
        if (_scans.Identifiers is { Length: > 0 } identifiers)
        {
            Scan(ScanRegister.Data, new string('1', identifiers.Length), identifiers);
        }

        Scan(ScanRegister.Instruction, _scans.Bypass, _scans.InstructionCapture);
        CompareSoFar();
    }

    private void CheckParts()
    {
        if (_scans.HasVirtualJtag)
        {
            _text.Note("address the virtual JTAG nodes");
            Scan(ScanRegister.Instruction, _scans.VirtualInstructionSelect);
            Scan(ScanRegister.Data, _scans.VirtualInstructions);
        }

        _text.Note("select the user registers, with every other TAP in BYPASS");
        Scan(ScanRegister.Instruction, _scans.UserInstructions);
        _text.Note("a mismatch here means that a part's BIST is not loaded, or belongs to another plan");
        Scan(ScanRegister.Data, _scans.Commands(isEnabled: false), _scans.Keys());
        Wait();
        _text.Note("a first mismatch here means that a part has no test clock");
        Scan(ScanRegister.Data, _scans.Commands(isEnabled: false), _scans.Answers());
        Wait();
        CompareSoFar();
    }

    private void RunSteps()
    {
        _text.Note("allow test mode");
        Scan(ScanRegister.Data, _scans.Commands(isEnabled: true), _scans.Answers());
        Wait();

        // Start pulses need the drivers on. So the pins are first taken over by a run in which no generator works.
        var run = _plan.Steps.First(step => step.Mode == BistMode.Performance);
        var last = run with
        {
            Number = 0,
            Parts = [.. run.Parts.Select(part => part with { Command = "1".PadRight(part.Command.Length, '0') })],
        };
        _text.Note("enter test mode, and bring every line low");
        Scan(ScanRegister.Data, _scans.Commands(isEnabled: true, last), _scans.Answers());
        Wait(last.Cycles);
        foreach (var step in _plan.Steps)
        {
            _text.Note(
                last.Number == 0
                    ? Invariant($"start step {step.Number}")
                    : Invariant($"read step {last.Number}, and start the next")
            );
            Scan(ScanRegister.Data, _scans.Commands(isEnabled: true, step), _scans.Answers(last));
            Wait(step.Cycles);
            last = step;
        }

        _text.Note(Invariant($"read step {last.Number}, and leave test mode"));
        Scan(ScanRegister.Data, _scans.Commands(isEnabled: false), _scans.Answers(last));
        Wait();
    }

    private SvfText End()
    {
        _text.Statement("STATE RESET;");
        return _text;
    }

    private void Scan(ScanRegister register, string tdi, string tdo = "") =>
        _text.Statement(ScanStatement.Of(register, tdi, tdo));

    /// <summary>
    /// OpenOCD plays hundreds of scans before it compares any, unless it meets a FREQUENCY statement.
    /// </summary>
    private void CompareSoFar() => _text.Frequency(_chain.TckHertz);

    /// <summary>
    /// The test clock does the work, so the wait is a time. The clocks after it carry the acknowledgement over to TCK.
    /// </summary>
    private void Wait(int cycles = 0)
    {
        var milliseconds = LeastMilliseconds + Math.Ceiling(2.0 * (cycles + _overheadCycles) / (_plan.ClockMhz * 1000));
        _text.Statement(Invariant($"RUNTEST 8 TCK {milliseconds:0}E-3 SEC;"));
        _text.Statement("RUNTEST 4 TCK;");
    }
}
