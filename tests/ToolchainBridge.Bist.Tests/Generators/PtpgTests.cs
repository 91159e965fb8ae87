using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Generators.Ptpg;

namespace ToolchainBridge.Bist.Tests.Generators;

public sealed class PtpgTests
{
    private static readonly GeneratorRequest Request = new(80, 32, 32_767);

    [Fact]
    public void Chromosome_TheExampleOfSection81_DecodesAsTheDissertationSays()
    {
        var genes = new Chromosome(0b11000010_0_0_101);

        Assert.Equal("1100001000101", genes.ToString());
        Assert.Equal(
            (0b11000010, new Weighting(IsFlat: false, IsC2: false, IsDecreasing: false)),
            (genes.Register.Taps, genes.Weighting(false))
        );
        Assert.Equal(
            [3, 5, 6, 8, 10, 11, 13, 14],
            Enumerable.Range(0, 8).Select(input => new Chromosome(input).InputSixteenths)
        );
        Assert.Equal(11, genes.InputSixteenths);
    }

    // The chromosomes of table 16.
    [Theory]
    [InlineData(0b1100001000011, false)]
    [InlineData(0b0001010101110, false)]
    [InlineData(0b0010101000010, true)]
    [InlineData(0b1010110101110, true)]
    [InlineData(0b0000101011101, false)]
    [InlineData(0b0001111110110, false)]
    [InlineData(0b1001001010100, false)]
    public void Solve_AComponent_AgreesWithASimulationOfItsGates(int genes, bool isDecreasing)
    {
        var chromosome = new Chromosome(genes);
        var component = new PtpgComponent(chromosome, chromosome.Weighting(isDecreasing), []);
        var builder = new CircuitBuilder();
        component.AddTo(builder, 8, [], sourceSeed: 1);

        var solved = MarkovSolver.Solve(
            chromosome.Register,
            component.Weighting,
            chromosome.InputSixteenths,
            new ComponentLibrary()
        );
        var lines = CircuitSimulator.Run(builder.Build(), Request.Cycles);

        Assert.All(Enumerable.Range(0, 64), pair =>
            Assert.Equal(lines[pair / 8].Toggles.ShareWith(lines[pair % 8].Toggles), solved[pair], 0.015)
        );
    }

    [Fact]
    public void Find_AFallingProfile_ComesNearTheBestOfAllChromosomes()
    {
        var segment = Segment.Split(Profiles.Signed(8, 3))[0];
        double Cost(Chromosome genes) =>
            MatchProfile.Cost(
                segment,
                MarkovSolver.Solve(genes.Register, genes.Weighting(true), genes.InputSixteenths, Profiles.Library)
            );

        var found = MatchProfile.Find(segment, null, Profiles.Library);

        var all = Enumerable
            .Range(0, 1 << Chromosome.Length)
            .Select(genes => Cost(new Chromosome(genes)))
            .Order()
            .ToList();
        Assert.InRange(Cost(found.Chromosome), all[0], all[8]);
    }

    [Theory]
    [InlineData(new[] { 7 })]
    [InlineData(new[] { 1, 6 })]
    public void AddTo_ACascade_TakesItsInputFromTheSwitchingOfTheComponentBefore(int[] cascade)
    {
        var genes = new Chromosome(0b0001111110110);
        var builder = new CircuitBuilder();
        var toggles = new PtpgComponent(genes, genes.Weighting(false), []).AddTo(builder, 8, [], 1);
        new PtpgComponent(genes, genes.Weighting(false), cascade).AddTo(builder, 8, toggles, 1);

        var lines = CircuitSimulator.Run(builder.Build(), 500);

        for (var (cycle, state) = (0, GatedLfsr.Seed); cycle < 499; cycle++)
        {
            Assert.Equal(state, Enumerable.Range(0, 8).Sum(line => lines[8 + line].Levels[cycle + 1] ? 1 << line : 0));
            state = genes.Register.Step(state, cascade.Count(line => lines[line].Toggles[cycle]) == 1);
        }
    }

    [Fact]
    public void Design_ManySegments_CascadesSomeAndBoostsSome()
    {
        var profile = Profiles.Of(96, "D", (a, b) => a == b ? 0.2 + (0.04 * (a / 8)) : null);

        var inputs = MatchProfile
            .Design(profile, Request, Profiles.Library, default)
            .Sections.Select(section => section.Input)
            .ToList();

        Assert.Contains("/16", inputs[0]);
        Assert.Contains(inputs, input => input.Contains("xor"));
        Assert.Contains(inputs, input => input.Contains("before") && !input.Contains("xor"));
    }
}
