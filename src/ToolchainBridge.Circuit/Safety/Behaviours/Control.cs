using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>A pin that selects, enables or writes to a part with no scan.</summary>
/// <param name="HarmlessLevel">
/// The level at which it does none of that; null when unknown. Without a model, a bare "CE" proves nothing, as many
/// symbols draw the inversion and do not name it.
/// </param>
internal sealed record Control(Pin Pin, string Name, ControlKind Kind, bool? HarmlessLevel)
{
    /// <summary>
    /// The states of its part in which either level is harmless. All the conditions of any one must hold.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Condition>> IgnoredWhile { get; init; } = [];

    /// <summary>
    /// Whether the pin is an input of unknown logic that may pass its level on to a control, not one of its own part.
    /// </summary>
    public bool IsRelayed { get; init; }

    public bool IsDirection { get; init; }

    /// <summary>
    /// Whether it is the pin of a model, so that a missing <see cref="HarmlessLevel"/> means that there is none.
    /// </summary>
    public bool IsModelled { get; init; }

    /// <summary>Whether the name of its net suggests that it is active low.</summary>
    public bool NetSaysLow => Pin.Net is not null && SignalName.IsMarkedLow(Pin.Net);

    /// <summary>That it is at its harmless level.</summary>
    public Condition Inactive => new(Pin, HarmlessLevel);

    public override string ToString() => $"{Name} of {Pin.Part}";
}
