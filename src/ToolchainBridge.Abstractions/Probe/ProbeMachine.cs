using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>
/// A prober's profile. The speeds, lift and measuring time default to those of Pendurkar's dissertation, section 4.5.
/// </summary>
public sealed record ProbeMachine
{
    /// <summary>The version of the profile's format.</summary>
    [Description("The version of this file's format.")]
    [Range(1, int.MaxValue)]
    public int Version { get; init; } = 1;

    /// <summary>What reports call the machine.</summary>
    [Description("What reports call the machine.")]
    public string Name { get; init; } = "Generic prober";

    /// <summary>The top speed along x, in mm/s.</summary>
    [Description("The top speed along x, in mm/s.")]
    [Range(0.1, 1e6)]
    public double SpeedX { get; init; } = 300;

    /// <summary>The top speed along y, in mm/s.</summary>
    [Description("The top speed along y, in mm/s.")]
    [Range(0.1, 1e6)]
    public double SpeedY { get; init; } = 300;

    /// <summary>The top speed along z, in mm/s.</summary>
    [Description("The top speed along z, in mm/s.")]
    [Range(0.1, 1e6)]
    public double SpeedZ { get; init; } = 5000;

    /// <summary>The acceleration and braking along x, in mm/s²; null when top speed is reached at once.</summary>
    [Description("The acceleration and braking along x, in mm/s². By default top speed is reached at once.")]
    [Range(1.0, 1e9)]
    public double? AccelerationX { get; init; }

    /// <summary>The acceleration and braking along y, in mm/s²; null when top speed is reached at once.</summary>
    [Description("The acceleration and braking along y, in mm/s². By default top speed is reached at once.")]
    [Range(1.0, 1e9)]
    public double? AccelerationY { get; init; }

    /// <summary>The acceleration and braking along z, in mm/s²; null when top speed is reached at once.</summary>
    [Description("The acceleration and braking along z, in mm/s². By default top speed is reached at once.")]
    [Range(1.0, 1e9)]
    public double? AccelerationZ { get; init; }

    /// <summary>How high above the board the probe travels, in millimetres.</summary>
    [Description("How high above the board the probe travels, in millimetres.")]
    [Range(0.01, 1000.0)]
    public double TravelZ { get; init; } = 10;

    /// <summary>The time of one measurement, in seconds.</summary>
    [Description("The time of one measurement, in seconds.")]
    [Range(0.0, 3600.0)]
    public double MeasureSeconds { get; init; } = 0.02;

    /// <summary>
    /// Where the probe waits between boards, in the machine's frame; null when it waits over the first stop.
    /// </summary>
    [Description(
        "Where the probe waits between boards, in millimetres in the machine's frame. By default, over the first stop."
    )]
    public Point? Home { get; init; }

    /// <summary>The narrowest pad that it can hit, in millimetres.</summary>
    [Description("The narrowest pad that the probe can hit, in millimetres.")]
    [Range(0.0, 100.0)]
    public double SmallestPad { get; init; } = 0.1;

    /// <summary>The widest hole, in millimetres, whose rim the needle meets when it is aimed at the centre.</summary>
    [Description(
        "The widest hole, in millimetres, whose rim the needle meets when aimed at the centre. "
            + "A wider one is touched on its ring."
    )]
    [Range(0.0, 10.0)]
    public double LargestHole { get; init; } = 0.4;

    /// <summary>How far the needle and its holder lean or spread from the vertical, in degrees.</summary>
    [Description(
        "How far the needle and its holder lean or spread from the vertical, in degrees. "
            + "It keeps them clear of tall parts."
    )]
    [Range(0.0, 80.0)]
    public double NeedleAngle { get; init; } = 10;

    /// <summary>
    /// The least distance between two probes, in millimetres. The right probe's home is this far to the right of the
    /// left's.
    /// </summary>
    [Description("The least distance between two probes, in millimetres.")]
    [Range(0.001, 1000.0)]
    public double Clearance { get; init; } = 0.2;
}
