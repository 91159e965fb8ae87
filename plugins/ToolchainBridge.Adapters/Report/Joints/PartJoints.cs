using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Joints;

/// <summary>One row of the list of parts: what the part was recognised as, and how its joints are tested.</summary>
/// <param name="Value">Its part number or, where it has none, its value.</param>
internal sealed record PartJoints(PartSummary Part, string Value, IReadOnlyList<SolderJoint> Joints)
{
    public const string ScanDeviceKind = "scan-device";

    /// <summary>The tests that work the part or prove any of its joints, in playing order.</summary>
    public IReadOnlyList<string> Tests { get; private init; } = [];

    /// <summary>How many nets it keeps out of the tests for lack of a model; null when it is not such a part.</summary>
    public int? BlockedNets { get; private init; }

    /// <summary>
    /// Why it has no test, or none of its own, in whole sentences. Empty when there is nothing to explain.
    /// </summary>
    public string WhyUntested { get; private init; } = "";

    public int ProvedJoints => Joints.Count(joint => joint.IsProved);

    /// <summary>A row for each part, in the board's order.</summary>
    public static List<PartJoints> Of(DesignResults results)
    {
        var plan = results.Scan;
        var values = results.Board.Parts.ToDictionary(part => part.Reference, ValueOf);
        var joints = plan.Joints.ToLookup(joint => joint.Part);
        var blockedNets = plan.UnknownParts.ToLookup(part => part.Part, part => (int?)part.BlockedNets);
        var untested = plan.UntestedParts.ToLookup(part => part.Part, part => part.Why);
        var gaps = plan.Coverage.ToDictionary(net => net.Net, net => net.Gap);
        var chained = plan.Chains.SelectMany(chain => chain.Devices).Select(device => device.Part).ToHashSet();
        var tests = plan
            .Chains.SelectMany(
                chain => chain.Tests,
                (chain, test) => (Name: JointGroups.TestName(chain, test), test.Parts)
            )
            .ToList();
        return [.. results.Parts.Select(RowOf)];

        PartJoints RowOf(PartSummary part)
        {
            var reference = part.Reference;
            var proving = joints[reference].SelectMany(joint => joint.ProvedBy).ToHashSet();
            var ownTests = tests.Where(test => proving.Contains(test.Name) || test.Parts.Contains(reference));
            var row = new PartJoints(part, values.GetValueOrDefault(reference, ""), [.. joints[reference]])
            {
                Tests = [.. ownTests.Select(test => test.Name)],
                BlockedNets = blockedNets[reference].FirstOrDefault(),
            };
            return row with { WhyUntested = Explain(row) };
        }

        string Explain(PartJoints row)
        {
            if (untested[row.Part.Reference].FirstOrDefault() is { } why)
            {
                return $"{Words.Sentence(why.Reason)} {why.Remedy}".TrimEnd();
            }

            if (row.BlockedNets is > 0 and var nets)
            {
                return $"Without a model, it keeps {Prose.Count(nets, "net")} out of the tests.";
            }

            if (row.Tests.Count > 0 || !row.Part.IsFitted)
            {
                return "";
            }

            if (row.Part.Kind == ScanDeviceKind && !chained.Contains(row.Part.Reference))
            {
                return "It is not in a usable chain.";
            }

            if (row.Joints.Count == 0)
            {
                return "None of its pins counts as a joint.";
            }

            return plan.Chains.Count == 0 ? "There is no usable chain." : CommonestGap(row.Joints, gaps);
        }
    }

    private static string ValueOf(Part part) => part.PartNumber.Length > 0 ? part.PartNumber : part.Value;

    /// <summary>The kind of reason that most of a part's nets share, with the first such net as the example.</summary>
    private static string CommonestGap(IReadOnlyList<SolderJoint> joints, Dictionary<string, Exclusion?> gaps)
    {
        var nets = joints.Select(joint => joint.Net).Distinct().Where(net => gaps.GetValueOrDefault(net) is not null);
        var alike = nets.GroupBy(net => gaps[net]!.Code).MaxBy(kind => kind.Count())?.ToList();
        if (alike is not [var example, ..])
        {
            return "Its nets are tested, but no test passes a signal through its pins.";
        }

        var others = alike.Count > 1 ? $" The reason is similar for {Prose.Count(alike.Count - 1, "other net")}." : "";
        return $"Scan misses faults on {example}: {gaps[example]!.Reason}.{others}";
    }
}
