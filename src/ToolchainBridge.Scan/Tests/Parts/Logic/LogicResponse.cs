using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Logic;

/// <summary>Logic, by the functions of its model's outputs, with what its latches and flip-flops have stored.</summary>
internal sealed class LogicResponse(PinSet pins, IReadOnlyList<Output> outputs) : IResponse
{
    private readonly Dictionary<Pin, ulong> _bitOf = pins
        .Pins.Index()
        .ToDictionary(entry => entry.Item.Pin.Pin, entry => 1UL << entry.Index);
    private readonly bool?[] _stored = new bool?[outputs.Count];

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var answer = default(PartAnswer);
        foreach (var (index, output) in outputs.Index())
        {
            var level = output.Function(pin => At(pin, now));
            if (pins.Part.Kind is PartKind.Latch or PartKind.FlipFlop)
            {
                level = _stored[index] = level ?? Stored(output, _stored[index], before, now);
            }

            var isOn = Ternary.Hold(output.Enables, pin => At(pin, now)) & (output.IsOpenDrain ? !level : true);
            if (isOn != false)
            {
                answer |=
                    isOn == true && level is { } known
                        ? PartAnswer.Of(_bitOf[output.Pin], known)
                        : PartAnswer.Unsure(_bitOf[output.Pin]);
            }
        }

        return answer;
    }

    private bool? At(Pin pin, PinLevels levels) => _bitOf.TryGetValue(pin, out var bit) ? levels.Of(bit) : null;

    /// <summary>What an output holds while no clear, preset or open latch decides it.</summary>
    private bool? Stored(Output output, bool? held, PinLevels before, PinLevels now)
    {
        var part = pins.Part;
        var role = pins.Part.RoleOf(output.Pin)!.Value;
        bool? IsActive(Stem stem, PinLevels levels) =>
            Ternary.Or(part.Pins(stem, role.Unit).Select(pin => At(pin.Pin, levels) ^ pin.Role.IsLow));
        var input = part.Pins(Stem.D, role.Unit).Find(pin => pin.Role.Index == role.Index);
        var sampled = input is null ? null : At(input.Pin, now.SteadySince(before)) ^ input.Role.IsLow ^ role.IsLow;
        var takes =
            (IsActive(Stem.Le, before) & !IsActive(Stem.Le, now))
            | (!IsActive(Stem.Clk, before) & IsActive(Stem.Clk, now));
        var isForced = IsActive(Stem.Clr, now) | IsActive(Stem.Pre, now) | IsActive(Stem.Le, now);
        return (isForced, takes) switch
        {
            (false, true) => sampled,
            (false, false) => held,
            _ => null,
        };
    }
}
