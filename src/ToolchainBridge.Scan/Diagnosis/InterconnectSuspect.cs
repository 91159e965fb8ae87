using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>A fault that would give exactly what its nodes read.</summary>
/// <param name="Nodes">For a dominant short, the one that wins comes first.</param>
/// <param name="Cost">
/// How unlikely it is: about <see cref="OneFault"/>, with a little more for each thing that it has to assume.
/// </param>
internal sealed record InterconnectSuspect(FaultKind Kind, IReadOnlyList<TracedNode> Nodes, int Cost)
{
    public const int OneFault = 1000;

    /// <summary>
    /// An open that floats at no steady level fits almost anything, so it only counts where nothing exact fits.
    /// </summary>
    public const int NoisyOpen = 1600;

    /// <summary>
    /// A short in which neither level always wins: costlier than two exact faults, cheaper than two noisy opens.
    /// </summary>
    public const int NoisyShort = 2100;

    public const int Unexplained = 3500;

    /// <summary>For an open at a pin, each pin at which it could be. Empty where a pull has come off.</summary>
    public IReadOnlyList<PinData> Cut { get; init; } = [];

    /// <summary>Whether the open lies in the track, with all of <see cref="Cut"/> on one side.</summary>
    public bool IsInTrack { get; init; }

    /// <summary>The failing nodes that it accounts for.</summary>
    public IReadOnlyList<TracedNode> Explains { get; } = [.. Nodes.Where(node => node.Trace.Fails)];
}
