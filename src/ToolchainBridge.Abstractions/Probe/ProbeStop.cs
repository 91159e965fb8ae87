using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>One measurement.</summary>
/// <param name="Net">The name of the net.</param>
/// <param name="Pad">The pad that is touched, at its centre. Its position is in the board's frame.</param>
/// <param name="MachinePosition">The same place in the machine's frame, in millimetres.</param>
public sealed record ProbeStop(string Net, Pad Pad, Point MachinePosition)
{
    /// <summary>
    /// Where a pad of the board is touched away from its position, as on the ring of a hole, that pad.
    /// <see cref="Pad"/> is then the round spot of its copper that is touched. Otherwise null.
    /// </summary>
    public Pad? WholePad { get; init; }

    /// <summary>
    /// With two probes, this stop is the left probe's and here is the right probe's, on the same net. Otherwise null.
    /// </summary>
    public ProbeStop? Second { get; init; }

    /// <summary>
    /// With two probes, whether they would pass too close on the straight way here. The right probe must then step
    /// right by the machine's clearance before the move, and back after it. That is safe on any move, and should always
    /// be done on the way home.
    /// </summary>
    public bool StepAside { get; init; }
}
