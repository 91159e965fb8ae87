using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>How the board lies in the prober. The defaults make the machine's frame the board's own.</summary>
public sealed record ProbeFrame
{
    /// <summary>The place on the board that lies at the machine's zero.</summary>
    [Description("The place on the board, in millimetres, that lies at the machine's zero.")]
    public Point Origin { get; init; }

    /// <summary>The same while the bottom is probed; null for <see cref="Origin"/>.</summary>
    [Description(
        "The place on the board that lies at the machine's zero while the bottom is probed. By default, origin."
    )]
    public Point? BottomOrigin { get; init; }

    /// <summary>
    /// How far the board is turned about the machine's zero, in degrees counter-clockwise, after any mirroring.
    /// </summary>
    [Description(
        "How far the board is turned about the machine's zero, in degrees counter-clockwise, after any mirroring."
    )]
    [Range(-360.0, 360.0)]
    public double Rotation { get; init; }

    /// <summary>Whether the board is turned over, left to right, to probe the bottom.</summary>
    [Description("Whether the board is turned over, left to right, to probe the bottom, so that x changes sign.")]
    public bool MirrorBottom { get; init; }

    /// <summary>
    /// The unit in which adapters write the machine's coordinates. The plan itself is always in millimetres.
    /// </summary>
    [Description("The unit in which the machine's coordinates are written. Settings are always in millimetres.")]
    public LengthUnit Units { get; init; }
}
