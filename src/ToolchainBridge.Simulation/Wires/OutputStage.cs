namespace ToolchainBridge.Simulation.Wires;

/// <summary>The output stage of one pin.</summary>
/// <param name="pin">The pin as users write it.</param>
internal sealed class OutputStage(string part, string pin, SimulatedWire wire, OutputKind kind)
{
    public string Part => part;

    public string Pin => pin;

    public SimulatedWire Wire => wire;

    public OutputKind Kind => kind;

    /// <summary>High while it drives, and unknown while it may.</summary>
    public Signal Enable { get; private set; } = Signal.Low;

    public Signal Value { get; private set; }

    public double Resistance => kind == OutputKind.WeakPull ? Ohms.WeakPull : Ohms.Driver;

    public bool MayDrive(bool level) => Enable.Level != false && Value.Level != !level;

    public void Drive(Signal enable, Signal value)
    {
        (enable, value) = enable.Level == false ? (Signal.Low, Signal.Unknown) : (enable, value);
        if (enable != Enable || value != Value)
        {
            Enable = enable;
            Value = value;
            wire.Group?.MarkChanged();
        }
    }
}
