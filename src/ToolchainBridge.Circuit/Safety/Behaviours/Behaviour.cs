using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>All that the safety passes need to know of one part, whatever its kind.</summary>
internal sealed class Behaviour
{
    public List<Output> Outputs { get; } = [];

    public List<Control> Controls { get; } = [];

    public List<Passage> Passages { get; } = [];

    public static List<Condition> Active(IEnumerable<RolePin> pins) =>
        [.. pins.Select(pin => new Condition(pin.Pin, pin.Role.ActiveLevel))];

    public static List<Condition> Inactive(IEnumerable<RolePin> pins) =>
        Active(pins).ConvertAll(active => active.Opposite());

    /// <summary>Each condition as a state of its own, for <see cref="Control.IgnoredWhile"/>.</summary>
    public static List<IReadOnlyList<Condition>> AnyOf(IEnumerable<Condition> conditions) =>
        [.. conditions.Select(one => new[] { one })];

    /// <summary>Adds controls that are harmless while inactive or, as a reset is, while active.</summary>
    public void AddControls(
        IEnumerable<RolePin> pins,
        ControlKind kind,
        IReadOnlyList<IReadOnlyList<Condition>> ignoredWhile,
        bool isHarmlessWhenActive = false
    ) =>
        Controls.AddRange(
            pins.Select(pin => new Control(
                pin.Pin,
                pin.Role.ToString(),
                kind,
                pin.Role.ActiveLevel == isHarmlessWhenActive
            )
            {
                IgnoredWhile = [.. ignoredWhile.Where(state => state.All(condition => condition.Pin != pin.Pin))],
                IsModelled = true,
            })
        );

    /// <summary>Adds outputs that may drive while all the enables hold.</summary>
    public void AddOutputs(IEnumerable<RolePin> pins, IReadOnlyList<Condition> enables, bool isOpenDrain = false) =>
        Outputs.AddRange(
            pins.Select(pin => new Output(pin.Pin, OutputNature.Modelled)
            {
                Enables = enables,
                IsOpenDrain = isOpenDrain,
            })
        );
}
