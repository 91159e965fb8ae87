using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Chains;
using ToolchainBridge.Scan.Coverage;
using ToolchainBridge.Scan.Planning;
using ToolchainBridge.Scan.Plugs;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Settings;
using ToolchainBridge.Scan.Tests;
using ToolchainBridge.Scan.Tests.Interconnects;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan;

/// <summary>Plans the boundary-scan tests of a board.</summary>
public static class ScanPlanner
{
    /// <summary>Matches the BSDL files to parts, and works out the board's circuit with those devices on it.</summary>
    /// <exception cref="InputException">
    /// The settings name something that the board does not have, or a wire that is unsafe.
    /// </exception>
    public static ScanBoard Prepare(BoardParts parts, IReadOnlyList<BsdlDevice> files, ScanSettings settings)
    {
        settings = SettingsResolver.Devices(parts.Names, settings);
        var findings = NameResolver.IdlePatterns(parts.Names, settings).ToList();
        var devices = new DeviceMatcher(parts, files, settings, findings).Match();
        if (files.Count == 0)
        {
            findings.Add(
                new Finding(Severity.Info, "scan.no-bsdl", "The design has no BSDL file, so there is no scan test.")
                {
                    Remedy = "Put the BSDL files of its scan devices in its folder.",
                }
            );
        }

        findings.AddRange(WireVetting.Check(parts, devices, settings));
        return new ScanBoard(new BoardCircuit(parts, devices, settings), settings, findings);
    }

    /// <summary>The parts as <see cref="Prepare"/> leaves them, for a caller that needs no wiring.</summary>
    /// <inheritdoc cref="Prepare" path="/exception"/>
    public static BoardParts FindTaps(BoardParts parts, IReadOnlyList<BsdlDevice> files, ScanSettings settings) =>
        parts.WithTaps(new DeviceMatcher(parts, files, SettingsResolver.Devices(parts.Names, settings), []).Match());

    /// <summary>Prepares a board with the shipped models alone, and plans its tests.</summary>
    /// <inheritdoc cref="Prepare" path="/exception"/>
    public static ScanPlan Plan(
        Board board,
        IReadOnlyList<BsdlDevice> files,
        ScanSettings settings,
        CancellationToken cancellation = default
    ) => Plan(Prepare(BoardParts.Of(board, settings), files, settings), cancellation);

    /// <summary>Traces the chains, and plans the tests of each.</summary>
    /// <exception cref="InputException">A chain in the settings is malformed, or holds a part with no TAP.</exception>
    public static ScanPlan Plan(ScanBoard board, CancellationToken cancellation = default)
    {
        var (plan, interconnects) = PlanTests(board, cancellation);
        var parts = board.Circuit.Parts;
        return plan with
        {
            Plugs = PlugDesigner.Gains(board, interconnects, plan.Joints),
            UnknownParts = UnknownParts.Rank(interconnects, parts),
            Suggestions = Suggestions.Find(interconnects, parts.Roles),
        };
    }

    /// <summary>The tests and their coverage, with no advice on how to raise it.</summary>
    /// <inheritdoc cref="Plan(ScanBoard, CancellationToken)" path="/exception"/>
    internal static (ScanPlan Plan, List<InterconnectPlan> Interconnects) PlanTests(
        ScanBoard board,
        CancellationToken cancellation
    )
    {
        var circuit = board.Circuit;
        var findings = board.Findings.ToList();
        var chains = PlanChains(board, findings, cancellation);
        var plan = new ScanPlan
        {
            Devices = circuit.Devices,
            Chains = chains.ConvertAll(chain => chain.Test),
            Coverage = CoverageCount.Count(
                circuit.Parts.Board,
                circuit.Wiring,
                circuit.Devices,
                chains.Select(chain => (chain.Interconnect, chain.Test))
            ),
            Joints = SolderJoints.Of(circuit.Wiring, chains.SelectMany(chain => chain.Proved)),
            UntestedParts = Untested(chains),
            Findings = [.. findings, .. DesignWarnings(circuit.Devices)],
        };
        return (plan, chains.ConvertAll(chain => chain.Interconnect));
    }

    /// <summary>The choice of drivers behind each interconnect test of a plan.</summary>
    internal static List<InterconnectPlan> InterconnectsOf(ScanBoard board, ScanPlan plan) =>
        [
            .. from chain in plan.Chains
            let layout = new ChainLayout(chain.Devices, board.Circuit.Wiring)
            select new InterconnectPlan(new ChainContext(board.Circuit, layout, board.Settings)),
        ];

    /// <summary>
    /// The nodes on the signal pins of some parts, judged by the same safety rules for a test that those parts run
    /// themselves.
    /// </summary>
    public static JudgedNodes Interconnects(BoardCircuit circuit, OwnLogic logic) =>
        SafeInterconnects.Find(circuit, logic);

    private static List<PlannedChain> PlanChains(
        ScanBoard board,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        var circuit = board.Circuit;
        var settings = SettingsResolver.Chains(circuit.Parts.Names, board.Settings);
        var parts = ScanPart.AllOf(circuit);
        var tracer = new ChainTracer(parts, circuit.Wiring, findings);
        var chains = new List<PlannedChain>();
        foreach (var chain in tracer.Chains(settings.Chains))
        {
            cancellation.ThrowIfCancellationRequested();
            var layout = new ChainLayout([.. chain.SelectMany(part => part.Taps)], circuit.Wiring);
            var notes = FixtureNotes.For(chain, parts, circuit.Wiring, findings);
            if (SharedFixtureNotes.FitPlug(circuit) is { } plugNote)
            {
                notes.Add(plugNote);
            }

            if (
                new ChainPlanner(new ChainContext(circuit, layout, settings), findings).Plan(notes, cancellation) is
                { } planned
            )
            {
                chains.Add(planned);
            }
        }

        return chains;
    }

    /// <summary>The parts that no chain tests, each with the reason of the chain that comes nearest.</summary>
    private static List<UntestedPart> Untested(List<PlannedChain> chains)
    {
        var tested = chains.SelectMany(chain => chain.Test.FurtherTests).SelectMany(test => test.Parts).ToHashSet();
        return
        [
            .. chains
                .SelectMany(chain => chain.Untested)
                .Where(part => !tested.Contains(part.Part))
                .GroupBy(
                    part => part.Part,
                    (_, reasons) => reasons.MinBy(reason => reason.Why.Code == Harness.OutOfReachCode)!
                ),
        ];
    }

    private static IEnumerable<Finding> DesignWarnings(IEnumerable<ScanDevice> devices) =>
        devices
            .Where(device => device.Bsdl.DesignWarning is not null)
            .GroupBy(
                device => device.Bsdl.File,
                (file, users) =>
                    new Finding(
                        Severity.Info,
                        "scan.design-warning",
                        $"The maker of {Prose.List(users.Select(device => device.Part))} warns: "
                            + $"{users.First().Bsdl.DesignWarning}"
                    )
                    {
                        File = file,
                        Part = users.First().Part,
                    }
            );
}
