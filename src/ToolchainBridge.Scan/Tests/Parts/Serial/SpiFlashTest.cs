using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>
/// SPI flash, by its SFDP signature, which a second source gives too, or else by its JEDEC identifier.
/// </summary>
internal sealed class SpiFlashTest(Harness harness) : IPartTest
{
    public const byte ReleaseFromPowerDown = 0xAB;

    /// <summary>More than any maker's tRES1.</summary>
    private const double WakeSeconds = 200e-6;

    private readonly (byte[] Request, byte[] Answer) _query = harness.Parts[0].Facts switch
    {
        { Sfdp: true } => ([0x5A, 0, 0, 0, 0], "SFDP"u8.ToArray()),
        { JedecId: { } id } => ([0x9F], Convert.FromHexString(id)),
        _ => throw new UntestableException(
            "no-query",
            "its contents are not known, and its model gives no identifier to ask for",
            "Add its part number to the schematic, or name its model under scan.models."
        ),
    };

    public Script Write()
    {
        harness.Drive(Stem.Cs);
        harness.Drive(Stem.Sck);
        harness.Drive(Stem.Si);
        var output = harness
            .Pins(Stem.So)
            .ConvertAll(pin => harness.TryRead(pin) ?? throw Harness.OutOfReach(pin, "read"));
        var high = WorkingConditions.Wake(harness);
        var looseHolds = harness.Pins(Stem.Hold).Where(pin => harness.RestingLevel(pin.Pin) != true);
        high.AddRange(looseHolds.Select(pin => harness.Drive(pin)));

        var script = new Script(harness);
        script.Set(Stem.Cs, false);
        script.Step();
        high.ForEach(line => script.Set(line, true));
        script.Set(Stem.Sck, false);
        script.Set(Stem.Si, false);
        script.Step(WakeSeconds);

        script.Purpose = "wake it";
        Send(script, [ReleaseFromPowerDown]);
        Deselect(script, WakeSeconds);

        // The last bit needs no clock. So the select rises off a byte boundary, where a flash carries out no write
        // whatever it was sent.
        script.Purpose = "read its signature";
        Send(script, _query.Request);
        script.Observe(output);
        for (var bit = 1; bit < 8 * _query.Answer.Length; bit++)
        {
            Pulse(script, nextLevel: false);
            script.Observe(output);
        }

        Deselect(script, 0);
        return script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new SpiFlashResponse(pins, _query.Request, _query.Answer);

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        [$"This test sends the commands {ReleaseFromPowerDown:X2}h and {_query.Request[0]:X2}h, and writes nothing."];

    private static void Send(Script script, byte[] bytes)
    {
        var bits = SerialBits.Of(bytes);
        script.Set(Stem.Cs, true);
        script.Set(Stem.Si, bits[0]);
        script.Step();
        foreach (var next in bits.Skip(1).Append(false))
        {
            Pulse(script, next);
        }
    }

    /// <summary>The flash samples as the clock rises, so its input changes as the clock falls.</summary>
    private static void Pulse(Script script, bool nextLevel)
    {
        script.Set(Stem.Sck, true);
        script.Step();
        script.Set(Stem.Sck, false);
        script.Set(Stem.Si, nextLevel);
        script.Step();
    }

    private static void Deselect(Script script, double waitSeconds)
    {
        script.Set(Stem.Cs, false);
        script.Step(waitSeconds);
    }
}
