using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>SDR SDRAM, in bursts of one word with a CAS latency of 2.</summary>
internal sealed class SdramTest(Harness harness) : DramTest(harness)
{
    public const int Mode = 0x020;

    private const double PowerUpSeconds = 200e-6;

    /// <summary>Most makers ask for two, and some for eight.</summary>
    private const int FirstRefreshes = 8;

    protected override string LimitsExceeded =>
        "the longest time that a row may stay open (tRAS), the refresh rate, "
        + "and for some makers the longest clock period (tCK)";

    public override Func<IResponse> Responses(PinSet pins) => () => new SdramResponse(pins);

    protected override void Initialise()
    {
        SetCommand(DramBusCommand.NoOperation);
        Script.Set(Stem.Cke, false);
        Script.Set(Stem.Dm, true);
        Script.Step();

        Script.Purpose = "initialise";
        Script.Set(Stem.A, AllBanks);
        Script.Set(Stem.Ba, 0);
        Clock();
        Script.Set(Stem.Cke, true);
        Script.Step(PowerUpSeconds);
        Clocks(2);
        Clock(DramBusCommand.Precharge);
        for (var refresh = 0; refresh < FirstRefreshes; refresh++)
        {
            Clock(DramBusCommand.Refresh);
        }

        SetMode(0, Mode);
        Script.Set(Stem.Dm, false);
        Clocks(2);
    }

    /// <summary>The clock enable acts one edge late, both ways.</summary>
    protected override void WriteWord(int word, WriteBlocker blocker)
    {
        var isClockDisabled = blocker == WriteBlocker.ClockDisabled;
        Script.Set(Stem.Cke, !isClockDisabled);
        Clocks(isClockDisabled ? 1 : 0);
        Script.SetByte(Stem.D, word);
        Script.Set(Stem.Dm, blocker == WriteBlocker.Masked);
        Clock(DramBusCommand.Write, isSelected: blocker != WriteBlocker.Deselected);
        Script.Set(Stem.Dm, false);
        Script.Set(Stem.Cke, true);
        Clocks(isClockDisabled ? 2 : 1);
    }

    /// <summary>
    /// The word comes out after the first edge that follows the command, and is gone after the second.
    /// </summary>
    protected override void ReadWord()
    {
        Script.Release(Stem.D);
        Clock(DramBusCommand.Read);
        Clock();
        Script.Observe(Data);
    }

    protected override void Stop()
    {
        Script.Set(Stem.Dm, true);
        Clock();
    }
}
