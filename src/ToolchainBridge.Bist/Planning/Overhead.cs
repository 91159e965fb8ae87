using System.Numerics;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// The size of a part's Verilog. Flip-flops are counted; the gates of each block were measured with Yosys after
/// <c>abc -g gates,MUX</c>, and the tests check that the sum is within 25% of its count.
/// </summary>
internal static class Overhead
{
    private const int ControllerFlipFlops = 6;
    private const int ControllerGates = 22;
    private const double GatesForEachCounterBit = 3.5;

    // Behind a TAP: the ticket, the handshake with its synchronisers, and the states of test mode and of a step.
    private const int TapFlipFlops = 27;
    private const int TapGates = 185;

    /// <param name="startSlots">How many nets of the board carry a start pulse.</param>
    public static BistPart AddTo(BistPart part, int turns, int cycles, int startSlots)
    {
        var counterBits = BitOperations.Log2((uint)Math.Max(2 * turns, cycles) - 1) + 1;
        var controllerGates = ControllerGates + (GatesForEachCounterBit * counterBits);
        var controllerFlipFlops = ControllerFlipFlops + counterBits + Schedule.CommandBits(part);
        List<(double Gates, int FlipFlops)> blocks =
        [
            (controllerGates, controllerFlipFlops),
            .. part.Pins.Select(PinCell),
        ];
        if (part.Generator is { } generator)
        {
            // Its lines are the driving pins' own flip-flops, which are counted with the pins.
            blocks.Add((generator.Gates, generator.FlipFlops - generator.Circuit.Lines));
        }

        if (part.Misr is { } misr)
        {
            blocks.Add((Gates(misr), 2 * misr.Width));
        }

        if (part.Access != BistAccess.Pins)
        {
            blocks.Add(BehindTap(part, startSlots));
        }

        return part with
        {
            Gates = (int)blocks.Sum(block => block.Gates),
            FlipFlops = blocks.Sum(block => block.FlipFlops),
        };
    }

    /// <summary>
    /// The data register, a copy of the command and of the signature, the timer and the start pulses.
    /// </summary>
    private static (double Gates, int FlipFlops) BehindTap(BistPart part, int startSlots)
    {
        var register = UserRegister.Length(part);
        var startInputs = UserRegister.StartInputs(part).Count;
        var startOutputs = part.Pins.Count(pin => pin.StartSlot is not null) - startInputs;
        var timer = BitOperations.Log2((uint)startSlots + 1) + 7;
        var history = startInputs > 0 ? 16 : 0;
        var primitive = part.Access == BistAccess.Jtagg ? 6 : 0;
        var copies = Schedule.CommandBits(part) + (register - UserRegister.SignatureStart - 1);
        var threeStatePins = part.Pins.Count(pin => pin.Output == PinOutput.ThreeState);
        return (
            TapGates + register + threeStatePins + (3 * startOutputs) + (8 * startInputs) + (2 * history),
            TapFlipFlops + register + copies + timer + startOutputs + startInputs + history + primitive
        );
    }

    private static (double Gates, int FlipFlops) PinCell(BistPin pin) =>
        (pin.Role, pin.Output) switch
        {
            (PinRole.Drive, PinOutput.ThreeState) => (10.5, 2),
            (PinRole.Drive, _) => (8.5, 1),
            (PinRole.HoldLow or PinRole.HoldHigh, PinOutput.ThreeState) => (7, 2),
            (PinRole.HoldLow or PinRole.HoldHigh, _) => (5, 1),
            (PinRole.Freeze, _) => (1, 1),
            (_, PinOutput.ThreeState) => (1, 0),
            _ => (0, 0),
        };

    // Each input has a multiplexer to pick its half, an XOR into its cell and a gate to keep it out while shifting.
    private static double Gates(SignatureRegister misr) =>
        (3 * BitOperations.PopCount(Polynomial.Primitive(misr.Width).Taps))
        + (3 * misr.Inputs.Count)
        + (0.5 * misr.Inputs.DistinctBy(input => input.Code).Count());
}
