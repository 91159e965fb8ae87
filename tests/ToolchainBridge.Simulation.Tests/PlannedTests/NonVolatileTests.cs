using ToolchainBridge.Boards;

namespace ToolchainBridge.Simulation.Tests.PlannedTests;

/// <summary>
/// No fault may turn a test into a write. Every test is played to its end, as by a player that never stops.
/// </summary>
public sealed class NonVolatileTests
{
    private static readonly string[] Opens = ["open", "open-low", "open-high", "open-last"];

    public static TheoryData<string> Boards =>
        [
            "spi-sfdp",
            "spi-id",
            "spi-pair",
            "nor-cfi",
            "nor-autoselect",
            "sram-beside-nor",
            "sram-beside-eeprom",
            "i2c",
            "mdio",
        ];

    [Theory]
    [MemberData(nameof(Boards))]
    public void Play_AnyPinOpen_WritesNothing(string name)
    {
        var planned = PlannedBoard.Named(name);

        AssertHarmless(
            planned,
            PinsByPart(planned).SelectMany(pins => pins).SelectMany(_ => Opens, (pin, open) => $"{open}:{pin}")
        );
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Play_NeighbouringPinsBridged_WritesNothing(string name)
    {
        var planned = PlannedBoard.Named(name);

        AssertHarmless(
            planned,
            PinsByPart(planned).SelectMany(Neighbours).SelectMany(nets => Bridges(nets.One, nets.Other))
        );
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void Play_AnyLineBridgedToASupply_WritesNothing(string name)
    {
        var planned = PlannedBoard.Named(name);
        var nets = planned.Plan.Joints.Where(joint => joint.Part is not ("U1" or "J1")).Select(joint => joint.Net);

        AssertHarmless(planned, nets.SelectMany(net => new[] { $"stuck-low:{net}", $"stuck-high:{net}" }));
    }

    /// <summary>The pins of each part, less those of the chain itself.</summary>
    private static IEnumerable<List<Pin>> PinsByPart(PlannedBoard planned) =>
        planned
            .Parts.All.Where(part => part.Reference != "J1")
            .Select(part => part.Part.Pins.Skip(part.Reference == "U1" ? Chip.FirstSignal - 1 : 0).ToList());

    /// <summary>
    /// Packages differ in their order of pins, so the next two count as neighbours, and on a small part all do.
    /// </summary>
    private static IEnumerable<(string One, string Other)> Neighbours(List<Pin> pins) =>
        from one in pins.Index()
        from other in pins.Skip(one.Index + 1).Take(pins.Count <= 8 ? pins.Count : 2)
        where one.Item.Net != other.Net
        select (one.Item.Net, other.Net);

    private static string[] Bridges(string one, string other) =>
        [$"wired-and:{one},{other}", $"wired-or:{one},{other}", $"dominant:{one},{other}", $"dominant:{other},{one}"];

    private static void AssertHarmless(PlannedBoard planned, IEnumerable<string> faults)
    {
        var harms = new List<string>();
        Assert.NotEmpty(faults);
        foreach (var fault in faults.Distinct())
        {
            var board = planned.PowerUp([fault]);
            foreach (var test in planned.Chain.Tests)
            {
                board.Play(test.Steps);
                if (board.Harm is { } harm)
                {
                    harms.Add($"{fault} in {test.Name}: {harm.Message}");
                    break;
                }
            }
        }

        Assert.True(harms.Count == 0, string.Join('\n', harms));
    }
}
