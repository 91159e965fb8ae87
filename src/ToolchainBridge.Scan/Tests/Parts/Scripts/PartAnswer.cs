namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>What a part puts on its pins.</summary>
/// <param name="Driven">The pins that it drives, or may.</param>
/// <param name="Levels">
/// Their levels. A driven pin of unknown level carries bits that the test did not set, such as those of unwritten
/// cells.
/// </param>
/// <param name="Vague">
/// The driven pins of which nothing at all can be said: they may well be right, so they prove nothing.
/// </param>
internal readonly record struct PartAnswer(ulong Driven, PinLevels Levels = default, ulong Vague = 0)
{
    public static PartAnswer Of(ulong pins, bool level) => new(pins, new PinLevels(level ? pins : 0, pins));

    public static PartAnswer Unsure(ulong pins) => new(pins, Vague: pins);

    public static PartAnswer operator |(PartAnswer one, PartAnswer other) =>
        new(
            one.Driven | other.Driven,
            new PinLevels(one.Levels.High | other.Levels.High, one.Levels.Known | other.Levels.Known),
            one.Vague | other.Vague
        );
}
