using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>What the tests of asynchronous memories share.</summary>
internal static class ParallelBus
{
    /// <summary>
    /// A floating bus keeps its last level, so the other word is driven first: an open line then cannot pass.
    /// </summary>
    public static void Read(Script script, List<PartLine> data, int decoy)
    {
        script.SetByte(Stem.D, decoy);
        script.Step();
        script.Release(Stem.D);
        script.Step();
        script.Set(Stem.Ce, true);
        script.Set(Stem.Oe, true);
        script.Step();
        script.Observe(data);
        script.Set(Stem.Ce, false);
        script.Set(Stem.Oe, false);
        script.Step();
    }

    public static void RequireWayToSilence(Harness harness)
    {
        bool CanSilence(RecognisedPart part) =>
            part.Pins(Stem.Ce).Concat(part.Pins(Stem.Oe)).Any(pin => harness.LineOf(pin.Pin)!.Drive is not null);
        if (!harness.Parts.All(CanSilence))
        {
            throw new UntestableException(
                "always-on",
                "its select and its output enable are both tied active, so it always drives the bus",
                "Wire one of them to a scan pin."
            );
        }
    }

    /// <summary>
    /// A pin such as a sleep input or BYTE# changes what the others mean, so only its working level, high, will do.
    /// </summary>
    public static void RequireFixedControls(Harness harness)
    {
        if (
            harness.Pins(Stem.Ctrl).Find(pin => harness.IsWired(pin.Pin) && harness.RestingLevel(pin.Pin) != true) is
            { } control
        )
        {
            throw new UntestableException(
                "may-be-held",
                $"the test needs its control pin {control.Pin} high, and nothing is certain to keep it so",
                "Pull that pin up through at most 10 kilohms."
            );
        }
    }
}
