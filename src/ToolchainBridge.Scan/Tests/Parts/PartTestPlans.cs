using System.IO.Enumeration;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Logic;
using ToolchainBridge.Scan.Tests.Parts.Memories;
using ToolchainBridge.Scan.Tests.Parts.Scripts;
using ToolchainBridge.Scan.Tests.Parts.Serial;

namespace ToolchainBridge.Scan.Tests.Parts;

/// <summary>
/// Plans a test for each memory, serial part and piece of logic that a chain can exercise, and says why for each that
/// it cannot.
/// </summary>
internal sealed class PartTestPlans : ITestKind
{
    /// <summary>The parts that got no test, once the tests have been planned.</summary>
    public List<UntestedPart> Untested { get; } = [];

    /// <summary>Logic goes first, since a fault in a buffer would spoil the tests of the parts behind it.</summary>
    public IEnumerable<PlannedTest> Plan(ChainContext chain, CancellationToken cancellation)
    {
        var parts = chain
            .Wiring.Present.Select(part => chain.Wiring.Parts[part.Reference])
            .Where(part => TestableKinds.Includes(part.Kind))
            .Where(part => !chain.Tested.Parts.Contains(part.Reference))
            .OrderBy(part => !part.Kind.IsLogic());
        foreach (var group in parts.GroupBy(part => SharedSelects(part, chain.Wiring), (_, group) => group.ToList()))
        {
            cancellation.ThrowIfCancellationRequested();
            if (TryPlan(chain, group) is { } planned)
            {
                yield return planned;
            }
        }
    }

    /// <summary>
    /// A key that is equal for memories with the same selects. They cannot be selected separately, so they are tested
    /// together, each on data lines of its own.
    /// </summary>
    private static string SharedSelects(RecognisedPart part, BoardWiring wiring)
    {
        var selects = UntiedNodes(Stem.Ce, Stem.Cs);
        if (selects.Count == 0)
        {
            // A memory whose select is tied is set apart from the others by its strobes.
            selects = UntiedNodes(Stem.Oe, Stem.Ras);
        }

        var canShare = part.Kind.IsDram() || part.Kind is PartKind.Sram or PartKind.ParallelRom;
        return canShare && selects.Count > 0 ? $"{part.Kind}\n{string.Join('\n', selects)}" : part.Reference;

        List<Node> UntiedNodes(params Stem[] stems) =>
            [
                .. wiring
                    .SignalsOf(stems.SelectMany(stem => part.Pins(stem)).Select(pin => pin.Pin))
                    .Where(node => node.Tie is null),
            ];
    }

    private static IPartTest TestOf(Harness harness) =>
        harness.Parts[0].Kind switch
        {
            PartKind.Sram => new SramTest(harness),
            PartKind.ParallelRom => new NorTest(harness),
            PartKind.Sdram => new SdramTest(harness),
            PartKind.Ddr3 => new Ddr3Test(harness),
            PartKind.Ddr4 => new Ddr4Test(harness),
            PartKind.SpiFlash => new SpiFlashTest(harness),
            PartKind.I2c => new I2cTest(harness),
            PartKind.EthernetPhy => new MdioTest(harness),
            var kind when kind.IsLogic() => new LogicTest(harness),
            var kind => throw new UntestableException(
                "no-test",
                $"there is no test for parts of kind {kind.Name()}",
                "Check its joints in another way, such as an at-speed test or X-ray inspection."
            ),
        };

    private static void RequireWanted(ChainContext chain, List<RecognisedPart> parts, string name)
    {
        var names = parts.Select(part => part.Reference).Append(name).ToList();
        if (
            chain.Settings.SkipTests.Any(pattern =>
                names.Exists(each => FileSystemName.MatchesSimpleExpression(pattern, each))
            )
        )
        {
            throw new UntestableException(
                "turned-off",
                "the settings turn its test off",
                "Remove it from scan.skipTests."
            );
        }

        if (parts.Find(part => chain.Wiring.Parts.FittingOf(part.Reference) != Fitting.Fitted) is { } doubtful)
        {
            throw new UntestableException(
                "may-be-absent",
                $"{doubtful.Reference} may not be fitted",
                $"Set {Phrases.Setting("parts", doubtful.Reference, "fitted")}, or choose a variant."
            );
        }

        var dataPins = parts.SelectMany(part => part.Pins(Stem.D)).Select(pin => pin.Pin);
        if (chain.Wiring.SignalsOf(dataPins).FirstOrDefault(IsShared) is { } shared)
        {
            throw new UntestableException(
                "shared-select",
                $"{Prose.List(names[..^1])} have the same selects, and share the data line {shared}",
                "Give each a select of its own."
            );
        }

        bool IsShared(Node node) => node.Pins.Select(pin => pin.Part).Distinct().Count(names.Contains) > 1;
    }

    private PlannedTest? TryPlan(ChainContext chain, List<RecognisedPart> parts)
    {
        var name = $"{(parts[0].Kind.IsLogic() ? "logic" : parts[0].Kind.Name())}-{parts[0].Reference}";
        try
        {
            RequireWanted(chain, parts, name);
            var harness = new Harness(chain, parts);
            return new PartTestBuilder(harness, TestOf(harness)).Build(name);
        }
        catch (UntestableException untestable)
        {
            Untested.AddRange(parts.Select(part => new UntestedPart(part.Reference, untestable.Why)));
            return null;
        }
    }
}
