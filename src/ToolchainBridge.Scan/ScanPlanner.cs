using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Chains;
using ToolchainBridge.Scan.Checking;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Planning;
using ToolchainBridge.Scan.Safety;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan;

/// <summary>Plans the boundary-scan tests of a board.</summary>
public static class ScanPlanner
{
    /// <summary>Matches the BSDL files to parts, traces the chains, and plans a test for each.</summary>
    /// <exception cref="InputException">The settings name something that the board does not have.</exception>
    public static ScanPlan Plan(
        Board board,
        IReadOnlyList<BsdlDevice> files,
        ScanSettings settings,
        CancellationToken cancellation = default
    )
    {
        settings = SettingsResolver.Resolve(board, settings);
        var findings = SettingsResolver.IdlePatterns(board, settings).ToList();
        var devices = new DeviceMatcher(board, files, settings, findings).Match();
        var wiring = WiringBuilder.Build(board, devices, settings);
        var hazards = new Hazards(wiring, devices);
        var parts = devices.GroupBy(device => device.Part, (_, taps) => new ScanPart([.. taps], wiring)).ToList();
        var tracer = new ChainTracer(parts, wiring, findings);

        var chains = new List<(ChainPlanner Planner, ChainTest Test)>();
        foreach (var chain in settings.Chains.Count > 0 ? tracer.Declared(settings.Chains) : tracer.Trace())
        {
            cancellation.ThrowIfCancellationRequested();
            var planner = new ChainPlanner(new ChainLayout([.. chain.SelectMany(part => part.Taps)], wiring), wiring, hazards, settings);
            if (planner.Plan(FixtureNotes.For(chain, parts, wiring, findings), findings, cancellation) is { } test)
            {
                chains.Add((planner, test));
            }
        }

        findings.AddRange(DesignWarnings(devices));
        if (files.Count == 0)
        {
            findings.Add(
                new Finding(Severity.Info, "scan.no-bsdl", "The design has no BSDL file, so there is no scan test.")
                {
                    Remedy = "Put the BSDL files of its scan devices in its folder.",
                }
            );
        }

        var planners = chains.Select(chain => chain.Planner);
        return new ScanPlan
        {
            Devices = devices,
            Chains = [.. chains.Select(chain => chain.Test)],
            Coverage = NetCoverage.Count(board, wiring, devices, chains),
            Suggestions = Suggestions.Find([.. planners], settings, trial =>
                planners.Select(planner => new ChainPlanner(planner.Layout, wiring, hazards, trial))
            ),
            Findings = findings,
        };
    }

    /// <summary>
    /// The nodes on the signal pins of some parts, judged by the same safety rules for a test that those parts run themselves.
    /// </summary>
    /// <param name="devices">The <see cref="ScanPlan.Devices"/> of the board.</param>
    public static IReadOnlyList<Interconnect> Interconnects(
        Board board,
        IReadOnlyList<ScanDevice> devices,
        ScanSettings settings,
        IReadOnlyCollection<string> parts
    )
    {
        settings = SettingsResolver.Resolve(board, settings);
        return SafeInterconnects.Find(WiringBuilder.Build(board, devices, settings), devices, settings, parts);
    }

    /// <summary>Whether a net's name is marked active low, as ~{CS}, nRESET and OE_N are.</summary>
    public static bool LooksActiveLow(string net) => SignalName.IsMarkedLow(net);

    private static IEnumerable<Finding> DesignWarnings(IEnumerable<ScanDevice> devices) =>
        devices
            .Where(device => device.Bsdl.DesignWarning is not null)
            .GroupBy(
                device => device.Bsdl.File,
                (file, users) =>
                    new Finding(
                        Severity.Info,
                        "scan.design-warning",
                        $"The maker of {Phrases.List(users.Select(device => device.Part))} warns: {users.First().Bsdl.DesignWarning}"
                    )
                    {
                        File = file,
                        Part = users.First().Part,
                    }
            );
}
