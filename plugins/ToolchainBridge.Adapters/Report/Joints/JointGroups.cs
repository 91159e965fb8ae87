using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Report.Joints;

/// <summary>
/// Sorts the joints by the kind of test that proves them. A joint that several tests prove is counted once, under the
/// first of them, so the groups add up to the board's joints.
/// </summary>
internal sealed class JointGroups
{
    /// <summary>Three colours stay apart in grey. Each is used twice: plain, and with a white dot.</summary>
    private const int PartTestStyles = 6;

    public JointGroups(ScanPlan plan)
    {
        var kindOfTest = new Dictionary<string, string>();
        foreach (var chain in plan.Chains)
        {
            foreach (var test in chain.FurtherTests)
            {
                kindOfTest[TestName(chain, test)] = test.Kind;
            }
        }

        var byKind = plan
            .Joints.Where(joint => joint.IsProved)
            .ToLookup(joint => kindOfTest.GetValueOrDefault(joint.ProvedBy[0], ScanTest.InterconnectName));
        var interconnect = new JointGroup("interconnect", "Interconnect test", [.. byKind[ScanTest.InterconnectName]]);
        var partTests = PartTestGroups(byKind.Where(kind => kind.Key != ScanTest.InterconnectName));
        Proved = [.. partTests.Prepend(interconnect).Where(group => group.Joints.Count > 0)];
        Unproved = new JointGroup("unproved", "Not proved", [.. plan.Joints.Where(joint => !joint.IsProved)]);
    }

    /// <summary>The interconnect test's group, then one for each kind of part test, the largest first.</summary>
    public IReadOnlyList<JointGroup> Proved { get; }

    public JointGroup Unproved { get; }

    /// <summary>A test's name as <see cref="SolderJoint.ProvedBy"/> and the name of its SVF file give it.</summary>
    public static string TestName(ChainTest chain, ScanTest test) => $"{chain.Name}.{test.Name}";

    /// <summary>When there are more kinds than styles, the smallest kinds share the last style.</summary>
    private static List<JointGroup> PartTestGroups(IEnumerable<IGrouping<string, SolderJoint>> kinds)
    {
        var ranked = kinds.OrderByDescending(kind => kind.Count()).ToList();
        var named = ranked.Count <= PartTestStyles ? ranked.Count : PartTestStyles - 1;
        List<JointGroup> groups = [];
        foreach (var kind in ranked.Take(named))
        {
            Add($"{Words.PartKind(kind.Key)} test", kind);
        }

        if (named < ranked.Count)
        {
            Add("Other part tests", ranked.Skip(named).SelectMany(kind => kind));
        }

        return groups;

        void Add(string label, IEnumerable<SolderJoint> joints) =>
            groups.Add(new JointGroup(Invariant($"part-{groups.Count + 1}"), label, [.. joints]));
    }
}
