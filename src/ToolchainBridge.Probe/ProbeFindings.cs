using System.Diagnostics;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Programs;
using static System.FormattableString;

namespace ToolchainBridge.Probe;

internal static class ProbeFindings
{
    public static Finding NoCoordinates { get; } =
        new(
            Severity.Warning,
            "probe.no-coordinates",
            "There is no probe route, because no export gives the positions of the pads."
        )
        {
            Remedy = "Add the .kicad_pcb file or an IPC-D-356 export.",
        };

    public static Finding GuessedBodies { get; } =
        new(
            Severity.Info,
            "probe.bodies-guessed",
            "Some parts have no outline, so each is assumed to cover the rectangle around its pads."
        )
        {
            Remedy = "Add a rectangle to probe.keepOut wherever a part reaches beyond its pads.",
        };

    public static Finding AssumedRings { get; } =
        new(
            Severity.Info,
            "probe.rings-assumed",
            "Some holes have no pad size in the export, so the probe aims 0.075 mm from their rim."
        )
        {
            Remedy = "Add the layout itself, or export IPC-D-356 with the sizes of the pads.",
        };

    public static Finding NoTracks { get; } =
        new(
            Severity.Warning,
            "probe.no-tracks",
            "No export gives the tracks, so only nets whose pads or vias lie close together "
                + "are tested for isolation. A short between tracks, to a zone or on an inner layer "
                + "may be missed, so no net counts as tested for shorts."
        )
        {
            Remedy = "Add the .kicad_pcb file.",
        };

    public static Finding BareAndAssembled { get; } =
        new(
            Severity.Error,
            "probe.not-bare",
            "The bare-board program is for a board with no parts, but probe.assembled is true."
        )
        {
            Remedy = "Set probe.assembled to false, or choose another probe.mode.",
            Setting = "probe.mode",
        };

    public static Finding TurnedAndDoubleSided { get; } =
        new(
            Severity.Error,
            "probe.turned-over",
            "probe.frame turns the board over, which a double-sided prober never does."
        )
        {
            Remedy = "Remove mirrorBottom and bottomOrigin, or set probe.program.doubleSided to false.",
            Setting = "probe.program.doubleSided",
        };

    public static Finding NoScanTests { get; } =
        new(
            Severity.Warning,
            "probe.no-scan-tests",
            "The probe skips no nets, because an error withholds the scan tests."
        )
        {
            Remedy = "Correct the errors in the scan tests.",
            Setting = "probe.skipScanProved",
        };

    public static Finding NothingToSkip { get; } =
        new(
            Severity.Warning,
            "probe.skip-unused",
            "probe.skipScanProved has no effect, because scan cannot test a bare board."
        )
        {
            Remedy = "Set probe.assembled to true if the parts are fitted.",
            Setting = "probe.skipScanProved",
        };

    public static Finding HeightOfNoPart(string key) =>
        new(
            Severity.Warning,
            "probe.unknown-part",
            $"probe.heights gives a height for \"{key}\", but the board has no such part."
        )
        {
            Remedy = "Correct the reference. It is case-sensitive.",
            Setting = "probe.heights",
        };

    public static Finding LeftToScan(int nets, int bridges) =>
        new(
            Severity.Info,
            "probe.left-to-scan",
            Invariant($"The probe skips {nets} of the nets and {bridges} of the pairs of neighbouring pins, ")
                + "because the scan tests cover them."
        )
        {
            Remedy = "Play all the scan tests on every board.",
        };

    /// <summary>One finding for each kind of reason for which the program leaves measurements out.</summary>
    public static IEnumerable<Finding> Untested(ProbeProgram program, bool isAssembled) =>
        program
            .Untested.GroupBy(step => step.Why.Code)
            .Select(steps => AboutUntested(steps.First().Why, steps.Count(), isAssembled));

    /// <summary>
    /// A finding for each kind of reason. A net that joins nothing is listed in the plan, but is no cause for a
    /// warning.
    /// </summary>
    public static IEnumerable<Finding> Unprobed(Board board, IEnumerable<ProbeNet> nets)
    {
        var padsOf = board.Pads.Where(pad => pad.Kind != PadKind.Via).ToLookup(pad => pad.Net);
        var joining = board
            .Nets.Where(net => (net.Pins.Count > 0 ? net.Pins.Count : padsOf[net.Name].Count()) > 1)
            .Select(net => net.Name)
            .ToHashSet();
        return nets.Where(net =>
                net.Exclusion is not null && net.Exclusion != ScanProof.Proved && joining.Contains(net.Name)
            )
            .GroupBy(net => net.Exclusion!.Code)
            .Select(sameReason => AboutUnprobed(sameReason.First(), sameReason.Count()));
    }

    private static Finding AboutUntested(Exclusion why, int count, bool isAssembled)
    {
        var message =
            count == 1
                ? $"The probe program leaves out a measurement: {why.Reason}."
                : Invariant($"The probe program leaves out {count} measurements. For example, {why.Reason}.");

        // Many pins of an assembled board are out of reach, and the nets that are not probed already have warnings.
        var severity = isAssembled || why.Code == Untestable.Joined ? Severity.Info : Severity.Warning;
        return new Finding(severity, UntestedCode(why), message) { Remedy = why.Remedy };
    }

    private static Finding AboutUnprobed(ProbeNet first, int count)
    {
        var why = first.Exclusion!;
        var message =
            count == 1
                ? $"Net {first.Name} is not probed: {why.Reason}."
                : Invariant($"{count} nets are not probed, such as {first.Name}: {why.Reason}.");
        return new Finding(Severity.Warning, UnprobedCode(why), message)
        {
            Remedy = why.Remedy,
            Net = count == 1 ? first.Name : null,
        };
    }

    // Each code is written out in full, so that a search of the source finds it.
    private static string UntestedCode(Exclusion why) =>
        why.Code switch
        {
            "joined" => "probe.untested-joined",
            "opposite-sides" => "probe.untested-opposite-sides",
            "out-of-reach" => "probe.untested-out-of-reach",
            "too-close" => "probe.untested-too-close",
            _ => throw new UnreachableException($"The reason {why.Code} has no finding code."),
        };

    private static string UnprobedCode(Exclusion why) =>
        why.Code switch
        {
            "inner-layer" => "probe.inner-layer",
            "keep-out" => "probe.keep-out",
            "lead" => "probe.lead",
            "near-part" => "probe.near-part",
            "no-pad" => "probe.no-pad",
            "no-pair" => "probe.no-pair",
            "no-ring" => "probe.no-ring",
            "off-board" => "probe.off-board",
            "opposite-sides" => "probe.opposite-sides",
            "other-side" => "probe.other-side",
            "out-of-reach" => "probe.out-of-reach",
            "single-pad" => "probe.single-pad",
            "solder-mask" => "probe.solder-mask",
            "tented-via" => "probe.tented-via",
            "too-close" => "probe.too-close",
            "too-small" => "probe.too-small",
            "under-part" => "probe.under-part",
            "vias-not-allowed" => "probe.vias-not-allowed",
            _ => throw new UnreachableException($"The reason {why.Code} has no finding code."),
        };
}
