using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Chains;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Planning;

/// <summary>What the fixture must do for a chain. The tests themselves never drive a compliance or TAP net.</summary>
internal static class FixtureNotes
{
    /// <summary>
    /// IEEE 1149.1-2013 parts set up their I/O through these, with data that only the board's designer has.
    /// </summary>
    private static readonly string[] InitInstructions = ["INIT_SETUP", "INIT_SETUP_CLAMP", "INIT_RUN"];

    public static List<string> For(
        IReadOnlyList<ScanPart> chain,
        IReadOnlyList<ScanPart> all,
        BoardWiring wiring,
        List<Finding> findings
    )
    {
        var taps = chain.SelectMany(part => part.Taps).ToList();
        var notes = new List<string>();
        foreach (var device in taps.Where(device => device.Pins.Count > 0))
        {
            AddCompliancePins(device, wiring, notes, findings);
        }

        foreach (var device in taps.Where(NeedsInit))
        {
            AddInitialisation(device, notes, findings);
        }

        notes.AddRange(UnknownPositions(chain));
        notes.AddRange(UnwiredTapPins(chain));
        notes.AddRange(MissingLinks(chain));
        notes.AddRange(OtherTapsOnTheClock(chain, all));
        return notes;
    }

    private static void AddCompliancePins(
        ScanDevice device,
        BoardWiring wiring,
        List<string> notes,
        List<Finding> findings
    )
    {
        foreach (var (port, isHigh) in CompliancePins.RequiredLevels(device, wiring))
        {
            var tiedLevel = wiring.NodeOf(device, port)?.TiedLevel;
            if (tiedLevel == isHigh)
            {
                continue;
            }

            notes.Add(SharedFixtureNotes.HoldPin(wiring, device, port, isHigh));
            if (tiedLevel is not null)
            {
                var pin = SharedFixtureNotes.DescribePin(wiring, device, port);
                var message =
                    $"{pin} is tied {Phrases.Level(!isHigh)}, which turns off boundary scan in {device.Part}.";
                findings.Add(
                    new Finding(Severity.Warning, "scan.compliance", message)
                    {
                        Part = device.Part,
                        Net = wiring.PinOf(device, port)?.Net,
                        Remedy = $"Give the fixture a way to hold it {Phrases.Level(isHigh)}.",
                    }
                );
            }
        }
    }

    private static bool NeedsInit(ScanDevice device) =>
        !ChainLayout.IsBypassed(device) && InitInstructions.Any(device.Bsdl.Opcodes.ContainsKey);

    private static void AddInitialisation(ScanDevice device, List<string> notes, List<Finding> findings)
    {
        var instructions = Prose.List(InitInstructions.Where(device.Bsdl.Opcodes.ContainsKey));
        notes.Add(
            $"Initialise {device.Part} through {instructions} before any test that drives pins. "
                + "Follow the manufacturer's procedure."
        );
        var message =
            $"{device.Part} must be initialised through {instructions} before EXTEST, "
            + "and the tests do not do that. Until then, its pins may drive wrong levels or none.";
        findings.Add(
            new Finding(Severity.Warning, "scan.needs-init", message)
            {
                File = device.Bsdl.File,
                Part = device.Part,
                Remedy =
                    "Have the fixture play the manufacturer's initialisation procedure first, "
                    + "and check that its effect survives a TAP reset.",
            }
        );
    }

    private static IEnumerable<string> UnknownPositions(IReadOnlyList<ScanPart> chain) =>
        chain
            .Where(part => part.HasUnknownPins)
            .Select(part =>
                $"Check that {part.Reference} is in the chain where scan.chains puts it, "
                + "because its TAP pins are not known."
            );

    private static IEnumerable<string> UnwiredTapPins(IReadOnlyList<ScanPart> chain)
    {
        var unknown = chain.Where(part => part.HasUnknownPins).Select(part => part.Reference).ToList();
        var clocksAndModes = chain.SelectMany(part => new[] { part.Tck, part.Tms });
        TapSignal[] testerSignals = [chain[0].Tdi, chain[^1].Tdo, .. clocksAndModes];
        return testerSignals
            .Where(signal => !unknown.Contains(signal.Part) && signal.Node is null or { Pins.Count: 1 })
            .Select(signal => $"Reach {signal} at its pad: it is not wired.");
    }

    private static IEnumerable<string> MissingLinks(IReadOnlyList<ScanPart> chain)
    {
        foreach (var (part, next) in chain.Zip(chain.Skip(1)))
        {
            var isLinkedOnBoard = part.Tdo.Node is not null && part.Tdo.Node == next.Tdi.Node;
            if (!isLinkedOnBoard && !part.HasUnknownPins && !next.HasUnknownPins)
            {
                yield return $"Link {part.Tdo} to {next.Tdi}, and give both parts the same TCK and TMS.";
            }
        }
    }

    /// <summary>A TAP that shares TCK follows every scan. With its TDI held high, it only ever loads BYPASS.</summary>
    private static IEnumerable<string> OtherTapsOnTheClock(IReadOnlyList<ScanPart> chain, IReadOnlyList<ScanPart> all)
    {
        foreach (var other in all.Except(chain))
        {
            var sharesClock = other.Tck.Node is not null && chain.Any(part => part.Tck.Node == other.Tck.Node);
            if (sharesClock && !all.Any(before => before.Tdo.Node == other.Tdi.Node))
            {
                yield return $"Hold {other.Tdi} high, because that TAP shares this chain's TCK.";
            }
        }
    }
}
