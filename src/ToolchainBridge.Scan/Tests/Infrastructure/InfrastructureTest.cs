using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Infrastructure;

/// <summary>
/// Checks a chain before anything is driven: identities, instruction capture, and the length of every register used.
/// </summary>
internal static class InfrastructureTest
{
    /// <summary>
    /// Shifted in first, it comes out right behind the registers. No shift of it matches itself, so a wrong length
    /// shows.
    /// </summary>
    private const string Marker = "0001011101100101";

    public static List<ScanStep> Steps(ChainLayout layout)
    {
        var devices = layout.Devices;
        var bypass = Instructions.Load(devices, "instruction capture and length; load BYPASS", _ => null);

        // Were the chain longer than expected, the marker must not be left behind as an instruction: flush it out with
        // ones.
        var ones = bypass.Tdi + bypass.Tdi + new string('1', 32);
        var preload = string.Concat(layout.Safe.Select(bit => bit ? '1' : '0'));

        // After a reset, a TAP with no BSDL file may select a register of 1 bit or of 32, so the others' IDCODEs must
        // be asked for.
        var isResetKnown = !devices.Any(device => device.Bsdl.IsAssumed);
        ScanStep[] afterReset =
        [
            Through("IDCODE after reset", Instructions.InShiftOrder(devices, device => device.Bsdl.IdCode ?? "0")),
        ];
        return
        [
            .. isResetKnown ? afterReset : [],
            bypass with
            {
                Tdi = Marker + ones,
                Tdo = (bypass.Tdo + Marker + ones)[..(Marker.Length + ones.Length)],
            },
            Through("bypass length", new string('0', devices.Count)),
            .. isResetKnown ? [] : IdCodesByInstruction(devices),
            Instructions.Load(devices, "load SAMPLE/PRELOAD", Instructions.Preload),
            new ScanStep(
                ScanRegister.Data,
                "boundary register length",
                Marker + preload,
                new string('X', preload.Length) + Marker
            ),
        ];
    }

    private static ScanStep[] IdCodesByInstruction(IReadOnlyList<ScanDevice> devices)
    {
        static string Selected(ScanDevice device) =>
            ChainLayout.IsBypassed(device) || Instructions.IdCode(device.Bsdl) is null ? "0" : device.Bsdl.IdCode!;
        return
        [
            Instructions.Load(devices, "load IDCODE", Instructions.IdCode),
            Through("IDCODE", Instructions.InShiftOrder(devices, Selected)),
        ];
    }

    private static ScanStep Through(string purpose, string captured) =>
        new(ScanRegister.Data, purpose, Marker + new string('1', captured.Length), captured + Marker);
}
