namespace ToolchainBridge.Scan.Simulation;

/// <summary>A node of a virtual board: what can set its level, from the strongest to the weakest.</summary>
internal sealed class Signal
{
    /// <summary>Whether a supply or a fault holds it. It is then at <see cref="Tied"/>, or at no logic level where that is null.</summary>
    public bool IsTied { get; set; }

    public bool? Tied { get; set; }

    /// <summary>Whether a part that the test does not control may drive it.</summary>
    public bool IsForeign { get; init; }

    public List<Output> Outputs { get; } = [];

    /// <summary>The way of each pull; null for one that leads to no logic level.</summary>
    public List<bool?> Pulls { get; } = [];

    /// <summary>Where it floats to; null for either way.</summary>
    public bool? Floats { get; set; }

    /// <summary>Whether a level driven onto one of its nets arrives on another.</summary>
    public Func<string?, string?, bool> Carries { get; init; } = (_, _) => true;

    /// <summary>The short that it is part of.</summary>
    public (InjectedKind Kind, Signal[] Members)? Short { get; set; }

    /// <param name="IsInverted">Whether the pin is the negative half of the port's differential pair.</param>
    internal sealed record Output(VirtualTap Tap, string Port, string? Net, bool IsInverted)
    {
        public bool? Level => Tap.Drive(Port) ^ IsInverted;
    }
}
