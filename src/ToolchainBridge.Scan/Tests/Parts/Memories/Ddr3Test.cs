using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// DDR3 with its DLL off. A burst is filled with one word and only two middle beats are compared, since the data of a
/// read may come a clock early or late, and SVF cannot wait for the strobe.
/// </summary>
internal sealed class Ddr3Test(Harness harness) : DramTest(harness)
{
    /// <summary>The only CAS latency and CAS write latency that JESD79-3 demands with the DLL off.</summary>
    public const int Latency = 6;

    public const int Beats = 8;

    /// <summary>The half clock after a read command at which its word is first compared.</summary>
    public const int MiddleOfRead = 2 * (Latency + 1);

    /// <summary>Bursts of 8, CAS latency 6, a write recovery of 6, and a reset of the DLL.</summary>
    public const int Mode0 = 0x520;

    /// <summary>The DLL off, and no on-die termination.</summary>
    public const int Mode1 = 0x001;

    /// <summary>CAS write latency 6.</summary>
    public const int Mode2 = 0x008;

    private const double ResetSeconds = 200e-6;
    private const double AfterResetSeconds = 500e-6;

    // JESD79-3 gives these in clocks, so they hold however slow the clock is.
    private const int StartClocks = 5;
    private const int AfterModeClocks = 4;
    private const int AfterLastModeClocks = 12;
    private const int CalibrationClocks = 512;
    private const int WriteRecoveryClocks = 4;
    private const int PowerDownClocks = 3;

    protected override string LimitsExceeded =>
        "the longest clock period with the DLL off (tCK), the longest time that a row may stay open (tRAS), "
        + "and the refresh rate";

    public override Func<IResponse> Responses(PinSet pins) => () => new Ddr3Response(pins);

    protected override void Connect()
    {
        Harness.Drive(Stem.Reset);
        base.Connect();
        Harness.Pins(Stem.Odt).ForEach(pin => Harness.TryDrive(pin));
        foreach (var strobe in Harness.Pins(Stem.Dqs).Where(IsInUsedLane))
        {
            Harness.Drive(strobe, hops: 0);
        }

        foreach (
            var half in Harness.Lines.Where(line => line.Node!.Partner is not null).Select(line => line.Drive!.Driver!)
        )
        {
            if (
                half.Group.IsFixed
                && half.Pin.Node.Pins.Exists(pin => Harness.Chain.Wiring.RoleOf(pin)?.Stem == Stem.Dqs)
            )
            {
                throw new UntestableException(
                    "always-on",
                    $"{half.Pin.Pin} cannot be disabled, and the part must drive that strobe too",
                    "Wire the strobe to scan pins that can be disabled."
                );
            }

            if (Harness.Chain.Limits.Of(half.Group.Part) < 2)
            {
                throw new UntestableException(
                    "switching-limit",
                    "the two halves of each clock and strobe pair must switch together",
                    "Raise scan.ssol to 2 or more."
                );
            }
        }
    }

    protected override void Initialise()
    {
        Script.Set(Stem.Reset, true);
        Script.Set(Stem.Cke, false);
        Script.Set(Stem.Odt, false);
        Script.Set(Stem.Cs, false);
        Script.Step();

        Script.Purpose = "initialise";
        SetCommand(DramBusCommand.NoOperation);
        Script.Set(Stem.Clk, false);
        Script.Set(Stem.A, 0);
        Script.Set(Stem.Ba, 0);
        Script.Set(Stem.Dm, false);
        Script.Step(ResetSeconds);
        Script.Set(Stem.Reset, false);
        Script.Step(AfterResetSeconds);
        Clocks(StartClocks);
        Script.Set(Stem.Cke, true);
        Clocks(StartClocks + 1);

        // The DLL is enabled and reset once, as the standard's power-up has it, and then turned off.
        foreach (var (register, word) in new[] { (2, Mode2), (3, 0), (1, 0), (0, Mode0) })
        {
            SetMode(register, word);
            Clocks(register == 0 ? AfterLastModeClocks : AfterModeClocks);
        }

        SetMode(1, Mode1);
        Clocks(AfterLastModeClocks);

        Script.Purpose = "calibrate";
        Script.Set(Stem.A, AllBanks);
        Clock(DramBusCommand.Calibrate);
        Clock();
        Script.IsIdle = true;
        Clocks(CalibrationClocks - 1);
        Script.IsIdle = false;
    }

    /// <summary>
    /// The strobes follow the clock through the burst and the clock before it, which is DDR3's write preamble (tWPRE).
    /// </summary>
    protected override void WriteWord(int word, WriteBlocker blocker)
    {
        var isClockDisabled = blocker == WriteBlocker.ClockDisabled;
        Script.Set(Stem.Cke, !isClockDisabled);
        Clocks(isClockDisabled ? PowerDownClocks : 0);
        Script.SetByte(Stem.D, word);
        Script.Set(Stem.Dm, blocker == WriteBlocker.Masked);
        Script.Set(Stem.Dqs, false);
        Clock(DramBusCommand.Write, isSelected: blocker != WriteBlocker.Deselected);
        Clocks(Latency - 2);
        Edge(rises: false);
        for (var beat = -2; beat < Beats; beat++)
        {
            Script.Set(Stem.Dqs, beat % 2 == 0);
            Edge(rises: beat % 2 == 0);
        }

        Edge(rises: true);
        Script.Set(Stem.Cke, true);
        Script.Set(Stem.Dm, false);
        Clocks(WriteRecoveryClocks);
    }

    /// <summary>One beat of each strobe edge is compared, so that neither edge can be missing unseen.</summary>
    protected override void ReadWord()
    {
        Script.Release(Stem.D);
        Script.Release(Stem.Dqs);
        Clock(DramBusCommand.Read);
        Clocks(MiddleOfRead / 2);
        Script.Observe(Data);
        Edge(rises: false);
        Script.Observe(Data);
        Edge(rises: true);
        Clocks(((Ddr3Response.EndOfRead - MiddleOfRead) / 2) - 1);
    }

    protected override void Stop()
    {
        Script.Set(Stem.Cke, false);
        Clock();
        Script.Set(Stem.Reset, true);
        Script.Step();
    }
}
