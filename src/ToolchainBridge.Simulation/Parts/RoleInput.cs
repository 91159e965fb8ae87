using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>A pin that a part reads.</summary>
internal sealed record RoleInput(Pin Pin, Role Role, SimulatedWire Wire)
{
    /// <summary>High while the pin is at its role's active level.</summary>
    public Signal Active => Role.IsLow ? !Wire.Signal : Wire.Signal;

    /// <summary>What an edge in this update latches: noise, if the pin has changed in the same update.</summary>
    public Signal Latched => Wire.Level == Wire.Before ? Active : Signal.Unknown;
}
