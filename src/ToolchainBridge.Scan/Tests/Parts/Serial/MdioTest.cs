using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>
/// An Ethernet PHY, by the identifier in its registers 2 and 3 (IEEE 802.3, clause 22). No frame writes.
/// </summary>
internal sealed class MdioTest(Harness harness) : IPartTest
{
    private const int PreambleBits = 32;

    /// <summary>The start of a frame, 01, and the opcode for a read, 10.</summary>
    private const int StartAndRead = 0b0110;

    /// <summary>The lowest bits of register 3 are the revision.</summary>
    private const int RevisionBits = 4;

    private readonly List<(List<bool> Request, List<bool> Answer)> _frames = [];

    public Script Write()
    {
        harness.Drive(Stem.Mdc);
        var data = harness.Bus(Stem.Mdio);
        var id = harness.Parts[0].Facts.PhyId is { } digits
            ? long.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : throw new UntestableException(
                "no-query",
                "its model gives no identifier",
                "Give its model the fact \"phyId\"."
            );
        var address = BusAddress.OfPhy(harness);
        RequireOwnClock();
        var awake = WorkingConditions.Wake(harness);
        harness.OtherBusParts.AddRange(
            SerialBus.Others(harness, harness.LineOf(harness.Pins(Stem.Mdc)[0].Pin)!, Stem.Mdc)
        );

        // The answer starts with the second turnaround bit, which is low.
        _frames.Add((Request(address, 2), [false, .. SerialBits.Of(id >> 16, 16)]));
        _frames.Add((Request(address, 3), [false, .. SerialBits.Of(id >> RevisionBits, 16 - RevisionBits)]));

        var script = new Script(harness);
        script.Set(Stem.Mdc, false);
        awake.ForEach(line => script.Set(line, true));
        script.Step(awake.Count > 0 ? WorkingConditions.WakeSeconds : 0);
        foreach (var (register, (request, answer)) in _frames.Index())
        {
            script.Purpose = FormattableString.Invariant($"read register {register + 2}");
            ReadRegister(script, data, request, answer.Count);
        }

        return script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new MdioResponse(pins, _frames);

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        ["This test reads registers 2 and 3, and writes nothing. " + "The PHY's own clock must be running."];

    private static List<bool> Request(int address, int register) =>
        [
            .. Enumerable.Repeat(true, PreambleBits),
            .. SerialBits.Of(StartAndRead, 4),
            .. SerialBits.Of(address, 5),
            .. SerialBits.Of(register, 5),
        ];

    /// <summary>The PHY samples as the clock rises, and puts out each bit of its own after a rise.</summary>
    private static void ReadRegister(Script script, List<PartLine> data, List<bool> request, int compared)
    {
        foreach (var bit in request)
        {
            script.Set(Stem.Mdio, bit);
            Clock(script);
        }

        script.Release(Stem.Mdio);
        for (var bit = 0; bit <= MdioResponse.AnswerBits; bit++)
        {
            Clock(script);
            script.Observe(bit < compared ? data : []);
        }

        script.Set(Stem.Mdc, false);
        script.Step();
    }

    private static void Clock(Script script)
    {
        script.Set(Stem.Mdc, false);
        script.Step();
        script.Set(Stem.Mdc, true);
        script.Step();
    }

    /// <summary>A clock from a scan device stops in EXTEST, and one from another chip may wait for software.</summary>
    private void RequireOwnClock()
    {
        var wiring = harness.Chain.Wiring;
        var inputs = wiring.SignalsOf(harness.Pins(Stem.Xi).Select(pin => pin.Pin)).ToList();
        var nodes = inputs.Concat(
            wiring.SignalsOf(inputs.SelectMany(node => node.Couplings).Select(coupling => coupling.FarPin))
        );
        var source = nodes
            .SelectMany(node => node.Pins)
            .FirstOrDefault(pin => wiring.KindOf(pin) is PartKind.Crystal or PartKind.Oscillator);
        bool ScanCanStop(Pin output) =>
            wiring
                .SignalsOf(wiring.Part(output.Part).Pins.Where(pin => pin.Net != output.Net))
                .Any(harness.Chain.Tested.CanDrive);

        if (source is null || ScanCanStop(source))
        {
            throw new UntestableException(
                "no-clock",
                "no crystal or free-running oscillator was found on its clock, so it may not answer",
                "Clock it from a crystal, or from an oscillator that no scan pin can stop."
            );
        }
    }
}
