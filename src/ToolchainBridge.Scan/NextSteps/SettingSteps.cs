using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.NextSteps;

/// <summary>
/// The steps that take only a setting. Each gain is counted by planning the tests again with that setting.
/// </summary>
internal sealed class SettingSteps(
    ScanBoard board,
    ScanPlan plan,
    PartLibrary library,
    ScanReach reach,
    CancellationToken cancellation
)
{
    /// <summary>
    /// Only the user knows the real chain, so the gain is estimated with these devices added to the end of the first.
    /// </summary>
    public IEnumerable<NextStep> Chains()
    {
        var chains = plan
            .Chains.Select(chain => chain.Devices.Select(device => device.Part).Distinct().ToList())
            .ToList();
        var scanDevices = plan.Devices.Select(device => device.Part).Where(board.Circuit.Parts.IsScanDevice);
        var outside = scanDevices.Except(chains.SelectMany(chain => chain)).ToList();
        if (outside.Count == 0)
        {
            yield break;
        }

        List<string> longer = [.. chains.FirstOrDefault() ?? [], .. outside];
        var (joints, nets) = GainOf(Plan(board.Circuit, board.Settings with { Chains = [longer, .. chains.Skip(1)] }));
        yield return new NextStep(
            StepKinds.Setting,
            outside,
            $"Bring {Prose.List(outside)} into a usable scan chain.",
            "The findings say what keeps the chain from working. A device with no BSDL file, "
                + "a buffer or a link in the fixture needs only a setting under scan.devices, "
                + "scan.links or scan.chains. A pin that is not wired needs a change of the layout.",
            joints,
            nets,
            IsEstimate: true
        );
    }

    public IEnumerable<NextStep> QuietParts()
    {
        foreach (var suggestion in plan.Suggestions)
        {
            var trial = PlanWithQuiet(suggestion.Names);
            if (SelectsBehindLogic(trial) > SelectsBehindLogic(plan))
            {
                // The test itself could then turn the part on, so nobody can promise that it stays quiet.
                continue;
            }

            var parts = Prose.List(suggestion.Names);
            var pronoun = suggestion.Names.Count == 1 ? "it" : "them";
            var (joints, nets) = GainOf(trial);
            yield return new NextStep(
                StepKinds.Setting,
                suggestion.Names,
                $"If {parts} cannot drive during the test, mark {pronoun} \"quiet\" in scan.parts.",
                "The tests will drive a quiet part's bidirectional and untyped pins, so a mistake can damage it. "
                    + "Check its data sheet for outputs that are always on. A model is safer, "
                    + "since the test then keeps the part silent by itself. "
                    + "\"tbridge init DESIGN\" writes the setting as a comment.",
                joints,
                nets,
                IsEstimate: false
            );
        }
    }

    public IEnumerable<NextStep> PoweredRails()
    {
        var doubts = plan.Findings.Where(finding =>
            finding is { Code: "scan.bank-unpowered", Net: not null, Part: not null }
        );
        foreach (var doubt in doubts.DistinctBy(finding => finding.Net))
        {
            var settings = board.Settings with { PoweredRails = [.. board.Settings.PoweredRails, doubt.Net!] };
            var (joints, nets) = GainOf(Plan(new BoardCircuit(board.Circuit.Parts, plan.Devices, settings), settings));
            yield return new NextStep(
                StepKinds.Setting,
                [doubt.Part!],
                $"If {doubt.Net} is on throughout the test, list it in scan.poweredRails.",
                $"{doubt.Message} {doubt.Remedy}",
                joints,
                nets,
                IsEstimate: false
            );
        }
    }

    private ScanPlan PlanWithQuiet(IReadOnlyList<string> parts)
    {
        var roles = new NameResolver(board.Circuit.Parts.Names).PartsOrPatterns("parts", board.Settings.Parts);
        foreach (var part in parts)
        {
            roles[part] = PartRole.Quiet;
        }

        // The part tests take the longest to plan, so they are left out where they can prove nothing more.
        var mayProveJoints = parts.SelectMany(reach.SignalsOf).Any(reach.MayProveJointsOn);
        var settings = board.Settings with
        {
            Parts = roles,
            SkipTests = mayProveJoints ? board.Settings.SkipTests : ["*"],
        };
        var recognised = BoardParts.Of(board.Circuit.Parts.Board, settings, library);
        return Plan(new BoardCircuit(recognised, plan.Devices, settings), settings);
    }

    private ScanPlan Plan(BoardCircuit circuit, ScanSettings settings) =>
        ScanPlanner.PlanTests(new ScanBoard(circuit, settings, []), cancellation).Plan;

    private (int Joints, int Nets) GainOf(ScanPlan trial) =>
        (Math.Max(0, ProvedBy(trial) - ProvedBy(plan)), Math.Max(0, TestedForShorts(trial) - TestedForShorts(plan)));

    private static int SelectsBehindLogic(ScanPlan tests) =>
        tests.Findings.Count(finding => finding.Code == "scan.select-behind-logic");

    private static int ProvedBy(ScanPlan tests) => tests.Joints.Count(joint => joint.IsProved);

    private static int TestedForShorts(ScanPlan tests) => tests.Coverage.Count(net => net.Shorts);
}
