using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>A pin that a part drives.</summary>
/// <param name="fitted">Unknown where the part may be left off the board.</param>
/// <param name="isQuiet">Whether the user promises that it drives only when straps or the test turn it on.</param>
internal sealed class RoleOutput(Role role, OutputStage output, Signal fitted, bool isQuiet)
{
    public Role Role => role;

    /// <param name="active">High for the role's active level.</param>
    public void Drive(Signal enable, Signal active)
    {
        var value = role.IsLow ? !active : active;
        if (output.Kind == OutputKind.OpenDrain)
        {
            enable = enable & !value;
            value = Signal.Low;
        }

        var isSilenced = isQuiet && output.Kind != OutputKind.Fixed && enable == Signal.Unknown;
        output.Drive(isSilenced ? Signal.Low : enable & fitted, value);
    }
}
