using System.Runtime.CompilerServices;
using ToolchainBridge.Bist.Activity;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Runs a circuit from reset, gate by gate. Every reported cost and golden signature comes from here.
/// </summary>
internal static class CircuitSimulator
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LineTrace[] Run(Circuit circuit, int cycles, CancellationToken cancellation = default)
    {
        var gates = circuit.Gates.Select(gate => (A: gate.A.Node, B: gate.B.Node, Table: TruthTable(gate))).ToArray();
        var inputs = circuit
            .FlipFlops.Select(flipFlop => (flipFlop.Next.Node, Inversion: flipFlop.Next.IsInverted ? 1 : 0))
            .ToArray();
        var state = circuit.FlipFlops.Select(flipFlop => (byte)(flipFlop.Start ? 1 : 0)).ToArray();
        var lines = Enumerable
            .Range(0, circuit.Lines)
            .Select(_ => new LineTrace(new Waveform(cycles), new Waveform(cycles)))
            .ToArray();
        var values = new byte[1 + state.Length + gates.Length];
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            cancellation.ThrowIfCancellationRequested();
            state.CopyTo(values, 1);
            var node = 1 + state.Length;
            foreach (var (a, b, table) in gates)
            {
                values[node++] = (byte)((table >> ((values[a] << 1) | values[b])) & 1);
            }

            for (var index = 0; index < inputs.Length; index++)
            {
                state[index] = (byte)(values[inputs[index].Node] ^ inputs[index].Inversion);
            }

            for (var line = 0; line < lines.Length; line++)
            {
                lines[line].Levels.Set(cycle, values[line + 1]);
                lines[line].Toggles.Set(cycle, (ulong)(values[line + 1] ^ state[line]));
            }
        }

        return lines;
    }

    private static int TruthTable(Gate gate)
    {
        var a = gate.A.IsInverted ? 0b0011 : 0b1100;
        var b = gate.B.IsInverted ? 0b0101 : 0b1010;
        return gate.IsXor ? a ^ b : a & b;
    }
}
