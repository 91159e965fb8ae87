using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Probe;

/// <summary>What probing finds on one net.</summary>
/// <param name="Name">The name of the net.</param>
public sealed record ProbeNet(string Name)
{
    /// <summary>The sides on which it is touched.</summary>
    public Sides Sides { get; init; }

    /// <summary>Whether a short to another net is found.</summary>
    public bool Shorts { get; init; }

    /// <summary>Which opens are found.</summary>
    public OpenCoverage Opens { get; init; }

    /// <summary>Whether a short to a supply is found.</summary>
    public bool StuckAt { get; init; }

    /// <summary>Why it is not probed; null when it is.</summary>
    public Exclusion? Exclusion { get; init; }
}
