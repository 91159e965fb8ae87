using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>
/// Parts such as a GAL, whose outputs select or write to other parts by a function that no model gives.
/// </summary>
internal static class UnknownLogic
{
    /// <summary>
    /// The inputs of such parts that may pass a level on to a control, wherever asserting that control could do harm.
    /// </summary>
    public static IEnumerable<Control> RelayedControls(BoardWiring wiring, IReadOnlyList<Control> controls)
    {
        var taken = controls.Select(control => control.Pin).ToHashSet();
        return controls
            .Where(control => control.Kind < ControlKind.Qualifier)
            .SelectMany(
                control => Feeders(wiring, control),
                (control, feeder) => (Control: control, Logic: feeder.Part)
            )
            .GroupBy(feed => feed.Logic, feed => feed.Control)
            .SelectMany(fed => Inputs(wiring.Part(fed.Key), [.. fed], wiring))
            .Where(control => !taken.Contains(control.Pin))
            .Select(control => control with { IsRelayed = true });
    }

    /// <summary>The outputs of unknown logic that drive a control.</summary>
    public static IEnumerable<Pin> Feeders(BoardWiring wiring, Control control) =>
        wiring
            .SignalsOf([control.Pin])
            .SelectMany(node => node.Pins)
            .Where(pin =>
                pin.Part != control.Pin.Part && wiring.KindOf(pin) == PartKind.Chip && wiring.RoleOf(pin) is null
            )
            .Where(pin => pin.Type is PinType.Output or PinType.ThreeState or PinType.OpenCollector);

    private static IEnumerable<Control> Inputs(Part logic, List<Control> fed, BoardWiring wiring)
    {
        var targets = fed.Select(control => control.Pin.Part).Distinct().ToList();
        var buses = targets.SelectMany(part =>
            wiring.SignalsOf(
                wiring
                    .Part(part)
                    .Pins.Where(pin =>
                        pin.Type is PinType.ThreeState or PinType.Bidirectional || wiring.RoleOf(pin)?.Stem == Stem.D
                    )
            )
        );
        var writes = fed.FindAll(control =>
            control.Kind == ControlKind.WriteEnable && (control.IsModelled || control.Pin.Type == PinType.Input)
        );
        var write = writes.FirstOrDefault();
        var canHarm =
            write is not null
            || targets.Exists(part => wiring.Parts.Roles.Of(part) == PartRole.Quiet)
            || buses.CountBy(bus => bus).Any(bus => bus.Value > 1);

        // Any input of plain logic that makes a write enable may be the one that writes. A part with two-way pins is a
        // processor.
        var anyInputWrites = write is not null && logic.Pins.All(pin => pin.Type != PinType.Bidirectional);
        foreach (var pin in logic.Pins.Where(pin => canHarm && pin.Type != PinType.Output))
        {
            if (ControlNames.ByNet(pin) is { Kind: < ControlKind.Qualifier } named)
            {
                yield return named;
            }
            else if (anyInputWrites && pin.Type == PinType.Input)
            {
                yield return new Control(
                    pin,
                    $"an input that may assert {write} by way",
                    ControlKind.WriteEnable,
                    HarmlessLevel: null
                )
                {
                    IgnoredWhile = AllIgnoredWhile(writes),
                };
            }
        }
    }

    /// <summary>A write does nothing to parts that are all deselected by other means.</summary>
    private static List<IReadOnlyList<Condition>> AllIgnoredWhile(List<Control> writes) =>
        writes.TrueForAll(write => write.IgnoredWhile.Count > 0)
            ?
            [
                [.. writes.SelectMany(write => write.IgnoredWhile[0])],
            ]
            : [];
}
