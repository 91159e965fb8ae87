using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Tests.Parts.Access;

/// <summary>One node on the pins of the parts under test, and what the chain can do with it.</summary>
/// <param name="index">Its place among the lines of its test.</param>
/// <param name="node">Null for a pin that is on no net.</param>
internal sealed class PartLine(int index, Node? node)
{
    public int Index => index;

    public Node? Node => node;

    /// <summary>The pins on it, each with the joints that lie between it and the chain.</summary>
    public List<(RolePin Pin, IReadOnlyList<Pin> Joints)> Ends { get; } = [];

    public SignalPath? Drive { get; set; }

    public SignalPath? Read { get; set; }

    /// <summary>Its level throughout, where the chain does not drive it.</summary>
    public bool? Constant { get; set; }

    /// <summary>Whether a high is given by letting go of it, as on I2C.</summary>
    public bool IsOpenDrain { get; set; }

    /// <summary>The level that its pulls are sure to give it while nothing drives.</summary>
    public bool? RestLevel { get; set; }

    public bool IsTwoWay => Drive is not null && Read is not null;

    public Role Role => Ends[0].Pin.Role;
}
