using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Circuit.Safety.Behaviours.Behaviour;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>What silences a memory, or a part on a serial bus.</summary>
internal static class BusBehaviours
{
    public static void AddParallelMemory(this Behaviour behaviour, RecognisedPart part)
    {
        var selects = part.Pins(Stem.Ce);
        var reads = part.Pins(Stem.Oe);
        var writes = part.Pins(Stem.We);
        var deselected = AnyOf(Inactive(selects));
        List<IReadOnlyList<Condition>> idle =
            reads.Count == 0 ? deselected : [.. deselected, Inactive([.. reads, .. writes])];
        behaviour.AddControls(writes, ControlKind.WriteEnable, deselected);
        behaviour.AddControls(selects, ControlKind.Select, idle);
        behaviour.AddControls(reads, ControlKind.OutputEnable, deselected);
        behaviour.AddControls(part.Pins(Stem.Be), ControlKind.Qualifier, idle);
        var data = part.Pins(Stem.D);
        var byteEnables = part.Pins(Stem.Be);
        foreach (var lane in data.GroupBy(pin => pin.Role.Index * byteEnables.Count / data.Count))
        {
            behaviour.AddOutputs(
                lane,
                Active([.. selects, .. reads, .. byteEnables.Where(enable => enable.Role.Index == lane.Key)])
            );
        }
    }

    /// <summary>DRAM of every generation, and HyperRAM.</summary>
    public static void AddSynchronousMemory(this Behaviour behaviour, RecognisedPart part)
    {
        var selects = part.Pins(Stem.Cs);
        var clockEnables = part.Pins(Stem.Cke);
        var resets = part.Pins(Stem.Reset);

        // DDR4's connectivity mode takes no notice of CKE, and its reset is undefined there.
        List<Condition> awake =
        [
            .. Active(selects),
            .. Inactive(resets),
            .. part.Kind == PartKind.Ddr4 ? [] : Active(clockEnables),
        ];
        var testEnables = part.Pins(Stem.Ten);
        List<IReadOnlyList<Condition>> silent =
            testEnables.Count == 0
                ? AnyOf(awake.Select(condition => condition.Opposite()))
                : [.. AnyOf(Inactive(selects)), [.. Active(resets), .. Inactive(testEnables)]];
        behaviour.AddControls(resets, ControlKind.Select, silent, isHarmlessWhenActive: true);
        behaviour.AddControls([.. selects, .. clockEnables, .. testEnables], ControlKind.Select, silent);

        // On-die termination loads the data lines, and a read that was cut off drives them until it is masked.
        behaviour.AddControls(part.Pins(Stem.Odt), ControlKind.Qualifier, AnyOf(Active(resets)));
        var masks = part.Kind == PartKind.Sdram ? part.Pins(Stem.Dm) : [];
        behaviour.AddControls(masks, ControlKind.Qualifier, AnyOf(Inactive(clockEnables)), isHarmlessWhenActive: true);

        var inversions = part.Kind == PartKind.Ddr4 ? part.Pins(Stem.Dm) : [];
        List<RolePin> data = [.. part.Pins(Stem.D), .. part.Pins(Stem.Dqs), .. part.Pins(Stem.Rwds), .. inversions];
        behaviour.AddOutputs(data, awake);
        behaviour.AddOutputs(testEnables.Count == 0 ? [] : data, Active([.. selects, .. testEnables]));
        behaviour.AddOutputs(part.Pins(Stem.Alert), Inactive(resets), isOpenDrain: true);
    }

    /// <summary>In its quad modes, a flash drives all four data pins.</summary>
    public static void AddSpiMemory(this Behaviour behaviour, RecognisedPart part)
    {
        var selects = part.Pins(Stem.Cs);
        behaviour.AddControls(selects, ControlKind.Select, []);
        behaviour.AddControls(part.Pins(Stem.Sck), ControlKind.Qualifier, AnyOf(Inactive(selects)));
        behaviour.AddOutputs(
            new[] { Stem.So, Stem.Si, Stem.Wp, Stem.Hold }.SelectMany(stem => part.Pins(stem)),
            Active(selects)
        );
    }

    /// <summary>I2C and MDIO: while the clock stays low no transfer can start, whatever the data line does.</summary>
    public static void AddTwoWireTarget(this Behaviour behaviour, RecognisedPart part, Stem clock, Stem data)
    {
        behaviour.AddControls(part.Pins(clock), ControlKind.Select, []);
        behaviour.AddOutputs(part.Pins(data), Active(part.Pins(clock)), isOpenDrain: data == Stem.Sda);
    }
}
