using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Circuit.Safety.Behaviours.Behaviour;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>What the outputs of 74-series logic and its like do, given their inputs.</summary>
internal sealed class LogicBehaviours(Behaviour behaviour, RecognisedPart part)
{
    public void Add()
    {
        var enables = part.Pins(part.Kind == PartKind.AnalogSwitch ? Stem.E : Stem.Oe).FindAll(IsSwitchable);
        foreach (var enable in enables)
        {
            var others = enables.Where(other => other.Role.Serves(enable.Role.Unit));
            behaviour.AddControls([enable], ControlKind.OutputEnable, AnyOf(Inactive(others)));
        }

        switch (part.Kind)
        {
            case PartKind.Gate:
                part.Pins(Stem.Y).ForEach(AddGate);
                break;
            case PartKind.Buffer:
                part.Pins(Stem.Y).ForEach(output => AddBuffer(output, Stem.A, []));
                break;
            case PartKind.Transceiver:
                AddTransceiver();
                break;
            case PartKind.Latch or PartKind.FlipFlop:
                part.Pins(Stem.Q).ForEach(AddStorage);
                break;
            case PartKind.Decoder:
                part.Pins(Stem.Y).ForEach(AddDecoder);
                break;
            case PartKind.Multiplexer:
                part.Pins(Stem.Y).ForEach(AddMultiplexer);
                break;
            case PartKind.AnalogSwitch:
                part.Pins(Stem.X).ForEach(AddSwitch);
                break;
            default:
                part.Pins(Stem.A).ForEach(AddShifter);
                break;
        }
    }

    private static bool? Read(RolePin input, Func<Pin, bool?> level) => level(input.Pin) ^ input.Role.IsLow;

    /// <summary>
    /// A pass-transistor level shifter is wired with its enable on its reference, and is then always on.
    /// </summary>
    private bool IsSwitchable(RolePin enable) =>
        part.Kind != PartKind.LevelShifter
        || enable.Pin.Net is null
        || !part.Pins(Stem.Ref).Exists(reference => reference.Pin.Net == enable.Pin.Net);

    private List<RolePin> Beside(RolePin pin, Stem stem) => part.Pins(stem, pin.Role.Unit);

    private List<RolePin> Facing(RolePin pin, Stem stem) =>
        Beside(pin, stem).FindAll(other => other.Role.Index == pin.Role.Index);

    /// <summary>The levels of the select pins that pick this pin's number.</summary>
    private List<Condition> Selecting(RolePin pin) =>
        Beside(pin, Stem.S)
            .ConvertAll(select => new Condition(
                select.Pin,
                (((pin.Role.Index >> select.Role.Index) & 1) == 1) ^ select.Role.IsLow
            ));

    private void AddOutput(
        RolePin pin,
        List<RolePin> inputs,
        Func<Func<Pin, bool?>, bool?> isActive,
        List<Condition>? enables = null
    ) =>
        behaviour.Outputs.Add(
            new Output(pin.Pin, OutputNature.Certain)
            {
                Enables = [.. Active(Beside(pin, Stem.Oe)), .. enables ?? []],
                IsOpenDrain = part.Facts.OpenDrain == true,
                Inputs = inputs.ConvertAll(input => input.Pin),
                Function = level => inputs.Count == 0 ? null : isActive(level) ^ pin.Role.IsLow,
            }
        );

    private void AddGate(RolePin output)
    {
        var inputs = Beside(output, Stem.A);
        Func<IEnumerable<bool?>, bool?> function = part.Facts.Function switch
        {
            GateFunction.And => Ternary.And,
            GateFunction.Or => Ternary.Or,
            _ => Ternary.Xor,
        };
        AddOutput(output, inputs, level => function(inputs.Select(input => Read(input, level))));
    }

    private void AddBuffer(RolePin output, Stem from, List<Condition> enables)
    {
        var inputs = Facing(output, from);
        AddOutput(output, inputs, level => Ternary.Agreed(inputs.Select(input => Read(input, level))), enables);
    }

    private void AddTransceiver()
    {
        part.Pins(Stem.B).ForEach(output => AddBuffer(output, Stem.A, Active(Beside(output, Stem.Dir))));
        part.Pins(Stem.A).ForEach(output => AddBuffer(output, Stem.B, Inactive(Beside(output, Stem.Dir))));
        behaviour.Controls.AddRange(
            part.Pins(Stem.Dir)
                .Select(direction => new Control(
                    direction.Pin,
                    direction.Role.ToString(),
                    ControlKind.Qualifier,
                    HarmlessLevel: null
                )
                {
                    IgnoredWhile = AnyOf(Inactive(Beside(direction, Stem.Oe))),
                    IsDirection = true,
                    IsModelled = true,
                })
        );
    }

    /// <summary>What it has stored is never known, so only a clear or an open latch gives a level.</summary>
    private void AddStorage(RolePin output)
    {
        var clears = Beside(output, Stem.Clr);
        var presets = Beside(output, Stem.Pre);
        var opens = Beside(output, Stem.Le);
        var data = Facing(output, Stem.D);
        AddOutput(output, [.. clears, .. presets, .. opens, .. Beside(output, Stem.Clk), .. data], Stored);

        bool? Stored(Func<Pin, bool?> level)
        {
            var isOpen = opens.Count > 0 && Ternary.Hold(Active(opens), level) == true;
            return (Ternary.Hold(Inactive(clears), level), Ternary.Hold(Inactive(presets), level)) switch
            {
                (false, true) => false,
                (true, false) => true,
                (true, true) when isOpen => Ternary.Agreed(data.Select(input => Read(input, level))),
                _ => null,
            };
        }
    }

    private void AddDecoder(RolePin output)
    {
        List<Condition> chosen = [.. Active(Beside(output, Stem.E)), .. Selecting(output)];
        AddOutput(output, [.. Beside(output, Stem.E), .. Beside(output, Stem.S)], level => Ternary.Hold(chosen, level));
    }

    private void AddMultiplexer(RolePin output)
    {
        var enables = Beside(output, Stem.E);
        var data = Beside(output, Stem.I);
        var choices = data.ConvertAll(input => (Input: input, Selects: Selecting(input)));
        AddOutput(output, [.. enables, .. data, .. Beside(output, Stem.S)], level =>
            Ternary.Hold(Active(enables), level) & Chosen(level)
        );

        bool? Chosen(Func<Pin, bool?> level) =>
            Ternary.Agreed(
                choices
                    .Where(choice => Ternary.Hold(choice.Selects, level) != false)
                    .Select(choice => Read(choice.Input, level))
            );
    }

    private void AddSwitch(RolePin channel) =>
        behaviour.Passages.AddRange(
            Beside(channel, Stem.Com)
                .Select(common => new Passage(
                    common.Pin,
                    channel.Pin,
                    [.. Active(Beside(channel, Stem.E)), .. Selecting(channel)]
                ))
        );

    private void AddShifter(RolePin side) =>
        behaviour.Passages.AddRange(
            Facing(side, Stem.B)
                .Select(other => new Passage(side.Pin, other.Pin, Active(Beside(side, Stem.Oe).Where(IsSwitchable))))
        );
}
