using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>Whether one scan chain reaches all the parts that are controlled through their TAPs.</summary>
internal sealed class ChainReach
{
    private readonly List<string> _unreached;

    public ChainReach(BistPlan plan, IReadOnlyList<ChainTest> chains)
    {
        var parts = plan.Parts.Where(part => part.Access != BistAccess.Pins).Select(part => part.Part).ToList();
        var wanted = parts.ToHashSet();
        Used = [.. chains.Where(chain => chain.Devices.Any(tap => wanted.Contains(tap.Part)))];
        _unreached = [.. parts.Except(Used.SelectMany(chain => chain.Devices).Select(tap => tap.Part))];
    }

    /// <summary>The chains that contain any of those parts.</summary>
    public List<ChainTest> Used { get; }

    /// <summary>The one chain that contains them all; null when there is none.</summary>
    public ChainTest? Only => _unreached.Count == 0 && Used is [var only] ? only : null;

    public IEnumerable<Finding> Findings()
    {
        if (_unreached.Count > 0)
        {
            yield return new Finding(
                Severity.Warning,
                "bist.no-chain",
                $"No usable scan chain contains {Prose.List(_unreached)}, " + "so no SVF file can run this BIST."
            )
            {
                Part = _unreached[0],
                Remedy =
                    "Add the chain's BSDL files and fix what the scan findings report, "
                    + "or list the chain under scan.chains.",
            };
        }
        else if (Used.Count > 1)
        {
            yield return new Finding(
                Severity.Warning,
                "bist.several-chains",
                "The parts with BIST are in the separate scan chains of "
                    + $"{Prose.List(Used.Select(chain => chain.Name))}. "
                    + "One SVF file can run the test only if the fixture links those chains."
            )
            {
                Remedy = "List the linked chain under scan.chains, or the parts of one chain in bist.parts.",
            };
        }
    }
}
