using System.ComponentModel;

namespace ToolchainBridge.Scan;

/// <summary>A pin on an <see cref="Interconnect"/>.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Number">The pin's number.</param>
/// <param name="Port">Its BSDL port, or else the symbol's name for it, or else its number.</param>
/// <param name="Net">The net that it is on.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record InterconnectPin(string Part, string Number, string Port, string Net)
{
    /// <summary>Whether it has an output stage of any kind, open drain included.</summary>
    public bool HasOutput { get; init; }

    /// <summary>Whether it can drive the node both high and low.</summary>
    public bool CanDrive { get; init; }

    /// <summary>Whether it drives at all times, so that no other pin may.</summary>
    public bool AlwaysDrives { get; init; }

    /// <summary>Whether it can read the node.</summary>
    public bool CanRead { get; init; }
}
