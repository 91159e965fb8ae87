using System.Numerics;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// DDR4's connectivity test mode, as in Micron's 8Gb data sheet (revision G, page 128), for parts of 8 and 16 bits.
/// </summary>
internal sealed class Ddr4Response(PinSet pins) : IResponse
{
    /// <summary>
    /// The inputs of the minimum terms MT0 to MT9. MT7 has one more, and MT9 is inverted by RESET_n and TEN both being
    /// high.
    /// </summary>
    private static readonly string[] Terms =
    [
        "A1 A6 PAR",
        "A8 nALERT A9",
        "A2 A5 A13",
        "A0 A7 A11",
        "nCLK ODT A15",
        "CKE A16 A10",
        "nACT A4 BA1",
        "CLK nDM0",
        "A14 A12 BA0",
        "BG0 A3",
    ];

    private readonly (ulong Output, ulong? Inputs, bool IsInverted)[] _outputs = [.. Outputs(pins)];

    /// <summary>The outputs that depend on an input. A control is in no term, and all outputs depend on it.</summary>
    public static ulong OutputsFedBy(PinSet pins, RolePin input)
    {
        var inputBit = pins.Where(pin => pin == input);
        var fed = Outputs(pins)
            .Where(output => (output.Inputs & inputBit) > 0)
            .Aggregate(0UL, (all, output) => all | output.Output);
        return fed == 0 ? ulong.MaxValue : fed;
    }

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var isOn = pins.AreActive(pins[Stem.Ten] | pins[Stem.Cs], now) & !pins.AreActive(pins[Stem.Reset], now);
        var answer = default(PartAnswer);
        foreach (var (output, inputs, isInverted) in isOn == false ? [] : _outputs)
        {
            answer |=
                isOn == true && inputs is { } known && now.AreKnown(known)
                    ? PartAnswer.Of(output, int.IsOddInteger(BitOperations.PopCount(now.High & known)) ^ isInverted)
                    : PartAnswer.Unsure(output);
        }

        return answer;
    }

    /// <summary>
    /// The upper lane of a 16-bit part inverts the lower one. Inputs are null where one of them is on no line.
    /// </summary>
    private static IEnumerable<(ulong Output, ulong? Inputs, bool IsInverted)> Outputs(PinSet pins)
    {
        var isWide = pins.Part.Pins(Stem.D).Count > 8;
        foreach (var (pin, _) in pins.Pins.Where(entry => entry.Pin.Role.Stem is Stem.D or Stem.Dqs))
        {
            var (term, lane) =
                pin.Role.Stem == Stem.D
                    ? (pin.Role.Index % 8, pin.Role.Index / 8)
                    : (pin.Role.IsLow ? 9 : 8, pin.Role.Index);
            var names = Terms[term].Split(' ').Concat(term == 7 ? [isWide ? "nDM1" : "BG1"] : []);
            var inputs = names
                .Select(name => Role.Parse(name)!.Value)
                .Select(role => pins.Where(input => IsSame(input.Role, role)))
                .ToList();
            yield return (
                pins.Where(output => output == pin),
                inputs.Contains(0) ? null : inputs.Aggregate((all, one) => all | one),
                (term == 9) ^ (lane == 1)
            );
        }
    }

    /// <summary>Only the clock has two pins that differ in nothing but their polarity.</summary>
    private static bool IsSame(Role one, Role other) =>
        (one.Stem, one.Index) == (other.Stem, other.Index) && (one.Stem != Stem.Clk || one.IsLow == other.IsLow);
}
