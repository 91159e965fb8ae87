using System.Text.Json.Serialization;

namespace ToolchainBridge.Bist;

/// <summary>The pin behind a port of <c>bist_top</c> that carries no test pattern, such as the clock.</summary>
/// <param name="Port">The port, such as <c>bist_clk</c>.</param>
/// <param name="Number">The pin's number.</param>
/// <param name="Net">The net that it is on; null when the pin is not wired.</param>
public sealed record ControlPin(string Port, string Number, string? Net)
{
    /// <summary>
    /// The pin of <c>bist_clk_n</c>; null for a single-ended clock, and where the tools infer the negative pin.
    /// </summary>
    public string? NegativeNumber { get; init; }

    /// <summary>The pin's BSDL port, or else the symbol's name for it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The supply of its I/O bank; null when that is not known.</summary>
    public double? Volts { get; init; }

    /// <summary>The negative net of a differential clock; otherwise null.</summary>
    public string? NegativeNet { get; init; }

    /// <summary>The I/O standard of a differential clock, as the part's tools spell it.</summary>
    public string? DifferentialStandard { get; init; }

    /// <summary>
    /// Whether the board has no resistor across a differential clock, so that the part should terminate it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NeedsTermination { get; init; }

    /// <summary>Whether the clock enters at a pin that has no direct way to a clock network.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsOrdinaryPin { get; init; }
}
