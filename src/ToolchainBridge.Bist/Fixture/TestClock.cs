using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>One clock, and where it enters the parts.</summary>
/// <param name="Sources">The nodes that it starts from.</param>
/// <param name="Inputs">By part.</param>
internal sealed record TestClock(IReadOnlyList<Node> Sources, IReadOnlyDictionary<string, ClockConnection> Inputs)
{
    /// <summary>The oscillator that makes it; null when the netlist shows none.</summary>
    public string? Oscillator { get; init; }

    /// <summary>Its rate in megahertz; null when the netlist does not show it.</summary>
    public double? Mhz { get; init; }

    /// <summary>The buffers between its source and the parts.</summary>
    public IReadOnlyList<string> Buffers { get; init; } = [];

    /// <summary>The parts that make it and pass it on.</summary>
    public IEnumerable<string> Parts => Oscillator is null ? Buffers : Buffers.Prepend(Oscillator);
}
