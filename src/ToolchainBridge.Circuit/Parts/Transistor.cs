using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>One transistor of a part, bipolar or field-effect.</summary>
/// <param name="Gates">Its gate or base. Empty when the exports do not show which pin that is.</param>
/// <param name="Sources">Its source or emitter.</param>
/// <param name="Drains">Its drain or collector.</param>
/// <param name="Pins">All its pins, those of unknown role included.</param>
public sealed record Transistor(
    IReadOnlyList<Pin> Gates,
    IReadOnlyList<Pin> Sources,
    IReadOnlyList<Pin> Drains,
    IReadOnlyList<Pin> Pins
)
{
    /// <summary>The transistors of a part. Where its pins do not show how they are grouped, it counts as one.</summary>
    public static List<Transistor> AllOf(RecognisedPart part)
    {
        var pins = part.Part.Pins.Where(pin => part.RoleOf(pin)?.Stem != Stem.Nc).ToList();
        var sections = pins.GroupBy(
                pin => (part.RoleOf(pin)?.Unit, part.RoleOf(pin)?.Index),
                (_, section) => Of(part, [.. section])
            )
            .ToList();
        return sections.TrueForAll(section => section is { Gates.Count: > 0, Sources.Count: > 0, Drains.Count: > 0 })
            ? sections
            : [Of(part, pins)];
    }

    private static Transistor Of(RecognisedPart part, List<Pin> pins)
    {
        return new Transistor(With(Stem.G, Stem.B), With(Stem.S, Stem.E), With(Stem.D, Stem.C), pins);

        List<Pin> With(Stem field, Stem bipolar) =>
            pins.FindAll(pin => part.RoleOf(pin)?.Stem is { } stem && (stem == field || stem == bipolar));
    }
}
