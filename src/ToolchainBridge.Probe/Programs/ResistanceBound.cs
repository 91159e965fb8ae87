using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Probe.Programs;

/// <summary>
/// Tells whether two nets of a good board are sure to read at least some resistance. Shorting nets together can only
/// lower a reading (Rayleigh's monotonicity law). So the nets that a low resistance joins are made one group, as are
/// all supplies, and a group reads at least as much as all the paths that leave it do in parallel.
/// </summary>
internal sealed class ResistanceBound
{
    private readonly NetGroups _groups;
    private readonly Dictionary<int, double> _siemensOut = [];
    private readonly double _ohms;

    public ResistanceBound(
        IEnumerable<string> nets,
        IEnumerable<string> supplies,
        IEnumerable<Resistor> paths,
        double ohms
    )
    {
        _groups = new NetGroups(nets);
        _ohms = ohms;
        _groups.Join(supplies);
        var isHigh = paths
            .Where(path => path.One.Net is not null && path.Other.Net is not null)
            .ToLookup(path => path.Ohms >= ohms);
        foreach (var path in isHigh[false])
        {
            _groups.Join([path.One.Net, path.Other.Net]);
        }

        foreach (var path in isHigh[true])
        {
            var one = _groups.GroupOf(path.One.Net!);
            var other = _groups.GroupOf(path.Other.Net!);
            if (one != other)
            {
                _siemensOut[one] = _siemensOut.GetValueOrDefault(one) + (1 / path.Ohms!.Value);
                _siemensOut[other] = _siemensOut.GetValueOrDefault(other) + (1 / path.Ohms!.Value);
            }
        }
    }

    public int GroupOf(string net) => _groups.GroupOf(net);

    /// <summary>Whether the paths that leave a net's group may together read less than the bound.</summary>
    public bool IsLeaky(string net) => _siemensOut.GetValueOrDefault(GroupOf(net)) > 1 / _ohms;

    public bool HoldsBetween(string net, string otherNet) =>
        GroupOf(net) != GroupOf(otherNet) && !(IsLeaky(net) && IsLeaky(otherNet));
}
