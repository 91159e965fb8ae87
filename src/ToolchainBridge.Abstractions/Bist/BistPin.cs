namespace ToolchainBridge.Bist;

/// <summary>What one pin does in test mode.</summary>
/// <param name="Number">The pin's number.</param>
/// <param name="Port">Its BSDL port, or else the symbol's name for it.</param>
/// <param name="Net">The net that it is on.</param>
/// <param name="Identifier">The stem of its Verilog ports, distinct within the part.</param>
/// <param name="Role">Its job.</param>
/// <param name="Output">The kind of output that it has.</param>
public sealed record BistPin(string Number, string Port, string Net, string Identifier, PinRole Role, PinOutput Output)
{
    /// <summary>
    /// When it is taken over, if it drives or holds; if it receives, the turn of the pin that drives it.
    /// </summary>
    public int? Turn { get; init; }

    /// <summary>
    /// The slot, from 1, in which it sends or listens for the pulse that starts parts behind TAPs together; mostly
    /// null.
    /// </summary>
    public int? StartSlot { get; init; }

    /// <summary>The supply of its I/O bank; null when that is not known.</summary>
    public double? Volts { get; init; }
}
