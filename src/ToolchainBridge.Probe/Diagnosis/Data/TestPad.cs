using System.Text.Json.Serialization;
using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Access;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>A pad of a net, or a via that can be touched.</summary>
/// <param name="Position">Its centre, in the board's frame.</param>
public sealed record TestPad(string Net, Point Position)
{
    public string? Part { get; init; }

    public string? Pin { get; init; }

    public bool IsVia { get; init; }

    /// <summary>The sides on which it has copper.</summary>
    public Sides Copper { get; init; }

    /// <summary>The sides from which a probe may touch it.</summary>
    public Sides Reach { get; init; }

    /// <summary>Where it is touched, if not at its centre.</summary>
    public Point? Spot { get; init; }

    /// <inheritdoc cref="Pad.Copy"/>
    public int Copy { get; init; }

    [JsonIgnore]
    public string Name => PadNames.Of(Part, Pin, IsVia, Position);

    [JsonIgnore]
    public Place Place => new(Name, Net, Position.X, Position.Y, Copper);
}
