using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Chains;

/// <summary>
/// Matches BSDL files to parts from the wiring, since a value such as "GLUE" names nothing. Names only break ties.
/// </summary>
internal sealed class DeviceMatcher(
    BoardParts parts,
    IReadOnlyList<BsdlDevice> files,
    ScanSettings settings,
    List<Finding> findings
)
{
    /// <summary>
    /// With fewer supply pins than this, many unrelated parts fit, so a part, pin or net name must match as well.
    /// </summary>
    private const int ConvincingSupplyPins = 4;

    /// <summary>A TAP, a supply and a ground.</summary>
    private const int FewestPins = 6;

    private readonly BoardWiring _wiring = BoardWiring.AsDrawn(parts);
    private readonly HashSet<string?> _partsWithPads = [.. parts.Board.Pads.Select(pad => pad.Part)];
    private readonly HashSet<BsdlDevice> _used = new(ReferenceEqualityComparer.Instance);

    /// <summary>The TAPs of the fitted parts, by reference, and TDI first within a package.</summary>
    public List<ScanDevice> Match()
    {
        // Parts with no file come last, since their TAP pins are told from those of the others.
        var devices = new List<ScanDevice>();
        var ordered = parts
            .Board.Parts.OrderBy(part =>
                settings.Devices.GetValueOrDefault(part.Reference)?.InstructionLength is not null
            )
            .ThenBy(part => part.Reference, StringComparer.Ordinal);
        foreach (var part in ordered)
        {
            var taps = settings.Devices.GetValueOrDefault(part.Reference) switch
            {
                { InstructionLength: { } length } => [new AssumedTap(part, _wiring, devices).Describe(length)],
                { Bsdl: { } named } => Declared(part, named),
                _ => Guessed(part),
            };
            _used.UnionWith(taps.Select(tap => tap.Bsdl));
            if (taps.Count > 0 && parts.WithTaps(taps).FittingOf(part.Reference) == Fitting.Unfitted)
            {
                Report(
                    Severity.Warning,
                    "scan.device-unfitted",
                    part,
                    $"{part.Reference} has boundary scan but is marked {(part.IsDnp ? "DNP" : "unfitted")}, "
                        + "so it is not tested.",
                    $"If it is on the boards under test, set {Phrases.Setting("parts", part.Reference, "fitted")}."
                );
                continue;
            }

            devices.AddRange(taps);
        }

        findings.AddRange(files.Where(file => !file.IsFromLibrary && !_used.Contains(file)).Select(Unused));
        return [.. devices.OrderBy(device => device.Part, StringComparer.Ordinal)];
    }

    private static Finding Unused(BsdlDevice file) =>
        new(
            Severity.Warning,
            "scan.bsdl-unused",
            DebugTaps.IsDebugTap(file)
                ? "This file describes a debug TAP, and the wiring cannot show which part holds it."
                : "This BSDL file is not used, because its pins and supplies match no part."
        )
        {
            File = file.File,
            Remedy = "If it belongs to a part, name it under scan.devices.",
        };

    private List<ScanDevice> Declared(Part part, FileNames names)
    {
        var named = names.Names.Select(name => Named(part, name)).ToList();
        return named.ConvertAll(file =>
            IsSecondTap(file) ? DebugTaps.Place(part.Reference, file) : Declared(part, file)
        );

        // Of several files for one package, one with no boundary register has no pins of its own.
        bool IsSecondTap(BsdlDevice file) =>
            named.Count > 1
            && (
                DebugTaps.IsDebugTap(file)
                || (DebugTaps.HasNoBoundary(file) && !named.TrueForAll(DebugTaps.HasNoBoundary))
            );
    }

    private ScanDevice Declared(Part part, BsdlDevice file)
    {
        var fit = Fit(file, part);
        if (fit.Misfit is null)
        {
            return fit.Device;
        }

        if (fit.Faults == PinMapFit.WrongPackage)
        {
            throw Refusal(
                part,
                $"{file.File} cannot be its BSDL file: {fit.Misfit}.",
                "Use the file for the part's package."
            );
        }

        Report(
            Severity.Warning,
            "scan.bsdl-doubtful",
            part,
            $"{file.File} may be the wrong file for {part.Reference}: {fit.Misfit}.",
            "Check the device and its package before running the test."
        );
        return fit.Device;
    }

    private BsdlDevice Named(Part part, string name)
    {
        var path = name.Replace('\\', '/');
        return files
            .Where(file => ("/" + file.File).EndsWith("/" + path, StringComparison.OrdinalIgnoreCase))
            .OrderBy(file => file.IsFromLibrary)
            .ThenBy(file => file.File.Length)
            .ThenBy(file => file.File, StringComparer.Ordinal)
            .FirstOrDefault()
            ?? throw Refusal(
                part,
                $"there is no BSDL file \"{name}\".",
                "Put it in the design's folder or in a BSDL library folder."
            );
    }

    private List<ScanDevice> Guessed(Part part)
    {
        if (parts[part.Reference].Kind.IsPassive() || part.Pins.Count < FewestPins)
        {
            return [];
        }

        var best = BestMatches(part);
        _used.UnionWith(best.Select(device => device.Bsdl));
        if (best.Count == 0)
        {
            return [];
        }

        if (best.TrueForAll(device => IsSameDevice(device.Bsdl, best[0].Bsdl)))
        {
            return Accept(part, best[0]);
        }

        Report(
            Severity.Warning,
            "scan.bsdl-ambiguous",
            part,
            $"{Prose.List(best.Select(device => device.Bsdl.File))} fit {part.Reference} equally well, "
                + "so it is treated as a part with no boundary scan.",
            $"Name the right one: \"{part.Reference}\": "
                + $"{{ \"bsdl\": \"{best[0].Bsdl.File}\" }} under scan.devices."
        );
        return [];
    }

    /// <summary>The files that tie for the best match with a part, in the order of their names.</summary>
    private List<ScanDevice> BestMatches(Part part)
    {
        var fits = files
            .Where(file => !DebugTaps.IsDebugTap(file))
            .Select(file => Fit(file, part))
            .Where(fit => fit.Misfit is null && IsConvincing(fit, part));
        IEnumerable<PinMapFit>? best = fits.GroupBy(Rank).MinBy(equals => equals.Key);
        return [.. (best ?? []).Select(fit => fit.Device).OrderBy(device => device.Bsdl.File, StringComparer.Ordinal)];

        // The lowest rank wins: the closest name, then a real boundary register, then the design's own file, then the
        // fewest faults.
        (int, bool, bool, int) Rank(PinMapFit fit)
        {
            var bsdl = fit.Device.Bsdl;
            return (
                -NameLikeness.Of(part, bsdl.Entity).Run,
                DebugTaps.HasNoBoundary(bsdl),
                bsdl.IsFromLibrary,
                fit.Faults
            );
        }
    }

    private List<ScanDevice> Accept(Part part, ScanDevice device)
    {
        if (NameLikeness.Of(part, device.Bsdl.Entity) is { IsOtherDevice: true } likeness)
        {
            Report(
                Severity.Warning,
                "scan.bsdl-doubtful",
                part,
                $"{device.Bsdl.File} fits {part.Reference}, but describes {device.Bsdl.Entity}, not {likeness.Name}.",
                "Add the right file. If this one is right, name it under scan.devices."
            );
        }

        List<ScanDevice> taps = [device];
        if (DebugTaps.FamilyOf(device.Bsdl) is { } family)
        {
            // The design's own files come before those of a library.
            var candidates = files.Where(family.Takes).GroupBy(file => file.IsFromLibrary).MinBy(group => group.Key);
            if (candidates?.ToList() is [var debug])
            {
                taps.Insert(family.ComesFirst ? 0 : 1, DebugTaps.Place(part.Reference, debug));
            }
            else
            {
                Report(
                    Severity.Warning,
                    "scan.second-tap",
                    part,
                    $"{part.Reference} ({device.Bsdl.Entity}) usually holds a debug TAP too. "
                        + "Without its BSDL file, the infrastructure test fails on a good board.",
                    "Add that TAP's BSDL file, or list the part's files, TDI first, under scan.devices."
                );
            }
        }

        var names = string.Join(" followed by ", taps.Select(tap => tap.Bsdl.File));
        Report(
            Severity.Info,
            "scan.bsdl-matched",
            part,
            $"{part.Reference} was matched to {names} by its pins and supplies.",
            null
        );
        return taps;
    }

    private PinMapFit Fit(BsdlDevice file, Part part) =>
        PinMapFit.Best(file, part, _wiring, _partsWithPads.Contains(part.Reference));

    /// <summary>
    /// A file that the user put beside the design probably belongs to some part, so little evidence will do. A library
    /// holds hundreds of files, so one of those needs more.
    /// </summary>
    private bool IsConvincing(PinMapFit fit, Part part)
    {
        var bsdl = fit.Device.Bsdl;
        var likeness = NameLikeness.Of(part, bsdl.Entity);
        if (likeness.IsConvincing)
        {
            return true;
        }

        var hasNamedTap = IsNamed(bsdl.Tap.Tck, "TCK") || IsNamed(bsdl.Tap.Tms, "TMS");
        var hasEnoughSupplies = fit.SupplyPins >= ConvincingSupplyPins;
        return bsdl.IsFromLibrary
            ? hasNamedTap && hasEnoughSupplies && !likeness.IsOtherDevice
            : hasNamedTap || hasEnoughSupplies;

        bool IsNamed(string port, string signal) =>
            _wiring.PinOf(fit.Device, port) is { } pin
            && $"{pin.Function} {pin.Net}".Contains(signal, StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsSameDevice(BsdlDevice one, BsdlDevice other) =>
        one.IdCode == other.IdCode
        && one.InstructionLength == other.InstructionLength
        && one.Cells.SequenceEqual(other.Cells);

    private static InputException Refusal(Part part, string cause, string remedy) =>
        new(SettingErrors.At($"devices.{part.Reference}.bsdl", cause, remedy) with { Part = part.Reference });

    private void Report(Severity severity, string code, Part part, string message, string? remedy) =>
        findings.Add(new Finding(severity, code, message) { Part = part.Reference, Remedy = remedy });
}
