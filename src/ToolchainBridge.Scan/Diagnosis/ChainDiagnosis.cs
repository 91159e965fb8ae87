using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// Faults of the chain itself, from the scans whose results do not depend on the nets. The TAP nearest TDO is shifted
/// out first, so the first wrong bit shows how much of the chain works.
/// </summary>
internal sealed class ChainDiagnosis(PlayedTest played)
{
    private const int FewestOnes = 8;

    private readonly PadLocator _pads = new(played.Data.Places);
    private readonly IReadOnlyList<TapData> _taps = played.Data.Taps;

    public List<Fault> Find()
    {
        var failures = played
            .Failures.Keys.Where(scan =>
                played.Stage == TestStage.Infrastructure
                || played.Test.Scans[scan].Register == ScannedRegister.Instruction
            )
            .Select(scan => new FailingScan(played.Test.Scans[scan], played.Bits(scan)))
            .ToList();
        if (failures.Count == 0)
        {
            return IsBypassed() ? [Broken(_taps.Count, "every TAP stays in BYPASS")] : [];
        }

        // Every instruction register captures a one and a zero, so a constant shows there in the very TAP where it
        // starts.
        var telling = failures.Find(failure => failure.Scan.Register == ScannedRegister.Instruction) ?? failures[0];
        if (telling.Constant is { } level)
        {
            var bits = telling.Tap == 0 ? "every bit" : "every bit from before that point";
            return [Broken(telling.Tap, $"{bits} reads {Phrases.Level(level)}")];
        }

        var first = failures[0];
        return first.Tap == _taps.Count
            ? [WrongLength(first.Scan)]
            : [.. WrongTaps(first).Select(tap => WrongDevice(first, tap))];
    }

    /// <summary>
    /// With the first TDI cut, the instruction registers still capture rightly and then load ones. So every data scan
    /// gives the zero of each bypass register, and then ones.
    /// </summary>
    private bool IsBypassed() =>
        played.Failures.Count > 1
        && played
            .Failures.Keys.Select(played.Bits)
            .All(bits =>
                bits.Length > _taps.Count + FewestOnes
                && bits == new string('0', _taps.Count).PadRight(bits.Length, '1')
            );

    /// <summary>Where the bits behind the last TAP still come out in step, each TAP's own bits can be judged.</summary>
    private IEnumerable<int> WrongTaps(FailingScan failure) =>
        failure.Scan.Tdo.Length > failure.Start(_taps.Count) && !failure.IsWrongAt(_taps.Count)
            ? Enumerable.Range(0, _taps.Count).Where(failure.IsWrongAt)
            : [failure.Tap];

    /// <param name="tap">The first TAP, from TDO, whose bits do not arrive.</param>
    private Fault Broken(int tap, string symptom)
    {
        var silent = _taps.ElementAtOrDefault(tap);
        var sound = _taps.ElementAtOrDefault(tap - 1);
        var message = (silent, sound) switch
        {
            (_, null) => $"The chain is dead: {symptom}. "
                + $"Check the cable, the supplies, TCK, TMS and the TDO of {Name(silent!, silent!.Tdo)}.",
            (null, _) =>
                $"Nothing reaches the TDI of {Name(sound, sound.Tdi)}: {symptom}. Check that pin and the cable.",
            _ => $"The chain is broken between the TDO of {Name(silent, silent.Tdo)} "
                + $"and the TDI of {Name(sound, sound.Tdi)}: {symptom}. "
                + $"Check that track, and the supply, TCK and TMS of {silent.Part}.",
        };
        return _pads.Locate(
            FaultKind.BrokenChain,
            [silent?.Tdo?.Net, sound?.Tdi?.Net],
            [silent?.Tdo?.Name, sound?.Tdi?.Name],
            message
        );

        static string Name(TapData tap, PinData? pin) => pin is null ? tap.Part : $"{tap.Part} ({pin.Name})";
    }

    private Fault WrongDevice(FailingScan failure, int tap)
    {
        var device = _taps[tap];
        var bits = failure.Start(tap)..Math.Min(failure.Start(tap + 1), failure.Read.Length);
        var read = string.Concat(failure.Read[bits].Reverse());
        var wanted = string.Concat(failure.Scan.Tdo[bits].Reverse());
        var detail =
            failure.Scan.Register == ScannedRegister.IdCode && read.Length == 32
                ? $"its IDCODE reads 0x{Convert.ToUInt32(read, 2):X8}, "
                    + $"not 0x{Convert.ToUInt32(wanted.Replace('X', '0'), 2):X8}"
                : $"its {RegisterName(failure.Scan)} register reads {read}, not {wanted}";
        return _pads.Locate(
            FaultKind.WrongDevice,
            [],
            [device.Tdi?.Name, device.Tdo?.Name],
            $"{device.Part} is not the {device.Entity} expected: {detail}."
        );
    }

    private Fault WrongLength(ScanData scan) =>
        _pads.Locate(
            FaultKind.WrongDevice,
            [],
            [],
            $"The chain's {RegisterName(scan)} registers are not as long as expected. "
                + "Either there is another device in the chain, or the BSDL file of "
                + string.Join(" or ", _taps.Reverse().Select(tap => tap.Part).Distinct())
                + " does not match the fitted part."
        );

    private static string RegisterName(ScanData scan) =>
        scan.Register switch
        {
            ScannedRegister.Instruction => "instruction",
            ScannedRegister.IdCode => "identification",
            ScannedRegister.Boundary => "boundary",
            _ => "bypass",
        };

    /// <summary>A failing scan, cut into the bits of each TAP and then those that came through from TDI.</summary>
    private sealed record FailingScan(ScanData Scan, string Read)
    {
        /// <summary>The first TAP with a wrong bit, or their number when only what came through is wrong.</summary>
        public int Tap => Enumerable.Range(0, Scan.Widths.Count).FirstOrDefault(IsWrongAt, Scan.Widths.Count);

        /// <summary>The level of every bit from that TAP on, if they are all alike.</summary>
        public bool? Constant =>
            Read.AsSpan(Start(Tap)) is [var bit, ..] rest && !rest.ContainsAnyExcept(bit) ? bit == '1' : null;

        public int Start(int tap) => (int)Math.Min(Scan.Widths.Take(tap).Sum(width => (long)width), Read.Length);

        public bool IsWrongAt(int tap) =>
            Enumerable
                .Range(Start(tap), (tap == Scan.Widths.Count ? Read.Length : Start(tap + 1)) - Start(tap))
                .Any(bit => Scan.Tdo[bit] != 'X' && Scan.Tdo[bit] != Read[bit]);
    }
}
