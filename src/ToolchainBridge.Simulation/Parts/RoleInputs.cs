using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>Reads the pins of one stem together.</summary>
internal static class RoleInputs
{
    /// <summary>High while every one is active, and so where there is none.</summary>
    public static Signal All(this RoleInput[] inputs) =>
        inputs.Aggregate(Signal.High, (all, input) => all & input.Active);

    /// <summary>High while one is active.</summary>
    public static Signal Any(this RoleInput[] inputs) =>
        inputs.Aggregate(Signal.Low, (any, input) => any | input.Active);

    /// <summary>Whether an edge in this update finds every one active.</summary>
    public static bool? AllLatched(this RoleInput[] inputs) =>
        inputs.Aggregate(Signal.High, (all, input) => all & input.Latched).Level;

    /// <summary>High while the pins, as the bits that their roles number, spell a number.</summary>
    public static Signal EqualTo(this RoleInput[] inputs, int number) =>
        inputs.Aggregate(Signal.High, (all, input) =>
            all & (((number >> input.Role.Index) & 1) == 1 ? input.Active : !input.Active)
        );

    public static RoleInput[] Numbered(this RoleInput[] inputs, int index) =>
        Array.FindAll(inputs, input => input.Role.Index == index);

    public static LogicWord Word(this RoleInput[] inputs) =>
        inputs.Aggregate(Parts.LogicWord.Zero, (word, input) => word.With(input.Role.Index, input.Active.Level));

    public static LogicWord LatchedWord(this RoleInput[] inputs) =>
        inputs.Aggregate(Parts.LogicWord.Zero, (word, input) => word.With(input.Role.Index, input.Latched.Level));
}
