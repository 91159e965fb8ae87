namespace ToolchainBridge.Simulation.Wires;

/// <summary>A level in three-valued logic, and whether the test caused it.</summary>
/// <param name="Level">True is high, and null is a level that nothing makes certain.</param>
internal readonly record struct Signal(bool? Level, bool IsByTest = false)
{
    public static readonly Signal Low = new(false);
    public static readonly Signal High = new(true);
    public static readonly Signal Unknown = new(null);

    /// <summary>Whether the test has made it high for certain.</summary>
    public bool IsRaisedByTest => Level == true && IsByTest;

    public static Signal operator !(Signal signal) => signal with { Level = !signal.Level };

    /// <summary>A low decides the result alone, so the other operand then does not count as a cause.</summary>
    public static Signal operator &(Signal one, Signal other) =>
        (one.Level, other.Level) switch
        {
            (false, not false) => one,
            (not false, false) => other,
            _ => new Signal(one.Level & other.Level, one.IsByTest || other.IsByTest),
        };

    public static Signal operator |(Signal one, Signal other) => !(!one & !other);

    public static Signal operator ^(Signal one, Signal other) =>
        new(one.Level ^ other.Level, one.IsByTest || other.IsByTest);

    /// <summary>
    /// One of two signals. Where the choice is not certain, the result is certain only if they agree.
    /// </summary>
    public static Signal Choose(bool? choice, Signal ifTrue, Signal ifFalse) =>
        choice switch
        {
            true => ifTrue,
            false => ifFalse,
            null => ifTrue.Level == ifFalse.Level ? ifFalse : Unknown,
        };
}
