using System.Text.Json;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Generators.Ptpg;
using ToolchainBridge.Formats.Activity;

namespace ToolchainBridge.Bist.Tests.Generators;

public sealed class GeneratorDesignerTests
{
    private static readonly GeneratorRequest Request = new(80, 32, 4095);

    [Fact]
    [Trait("Files", "real")]
    public void Design_TheDissertationsMultiplier_BeatsItsCostsWithBothGenerators()
    {
        using var file = File.OpenRead(Repository.Shared("activity/multiplier.json"));
        var profile = ActivityReader.Read("multiplier.json", file, new ActivityOptions(null, [], "", "")).Profile;

        var (toggle, ptpg) = Both(GeneratorDesigner.Design(profile, Request with { Cycles = 65_535 }));

        Assert.True(toggle.Costs[0] <= 0.05 && toggle.Costs[1] <= 0.22, string.Join(' ', toggle.Costs));
        Assert.True(ptpg.Costs[0] <= 1.30 && ptpg.Costs[1] <= 1.54, string.Join(' ', ptpg.Costs));
    }

    [Fact]
    public void Design_SignBitsInTwoSegments_MatchesWithinAndBetweenThem()
    {
        var (toggle, ptpg) = Both(GeneratorDesigner.Design(Profiles.Signed(12, 5), Request, Profiles.Library));

        Assert.Equal((true, false), (toggle.IsChosen, ptpg.IsChosen));
        Assert.All(toggle.Costs, cost => Assert.InRange(cost, 0, 0.25));
        Assert.Equal(2 * 8 * 4, toggle.BetweenSegments.Pairs);
        Assert.InRange(toggle.BetweenSegments.Worst, 0, 0.03);
        Assert.InRange(ptpg.BetweenSegments.Worst, 0.05, 1);
    }

    [Fact]
    public void Design_LinesThatAlwaysSwitchTogether_MovesThemAsOne()
    {
        var generator = GeneratorDesigner.Design(Profiles.Of(8, "D", (_, _) => 0.37), Request);

        Assert.InRange(generator.Candidates[0].Costs[0], 0, 0.1);
        Assert.Equal(8, generator.Candidates[0].MostSwitching);
    }

    [Fact]
    public void Design_StillAndEverSwitchingLines_MatchesThemExactly()
    {
        double[] wanted = [0, 1, 0.5];

        var generator = GeneratorDesigner.Design(Profiles.Of(3, "D", (a, b) => a == b ? wanted[a] : null), Request);

        Assert.Equal(wanted, GeneratorDesigner.Switching(generator, 4095).Select(share => Math.Round(share, 3)));
        Assert.Null(generator.Candidates[0].BetweenSegments);
        Assert.Equal(2, generator.Candidates[0].MostSwitching);
    }

    [Fact]
    public void Design_TheSmallestBudget_FitsItAndPassesOverThePtpg()
    {
        var generator = GeneratorDesigner.Design(
            Profiles.Signed(8, 3),
            new GeneratorRequest(16, 20, 65_535),
            Profiles.Library
        );

        Assert.True(generator is { Gates: <= 16, FlipFlops: <= 20 });
        Assert.Equal(
            [(true, true), (false, false)],
            generator.Candidates.Select(candidate => (candidate.IsChosen, candidate.IsWithinBudget))
        );
    }

    [Fact]
    public void Design_AProfileThatAPtpgGives_TakesThePtpg()
    {
        var genes = new Chromosome(0b0000000000011);
        var solved = MarkovSolver.Solve(genes.Register, genes.Weighting(false), 8, Profiles.Library);

        var generator = GeneratorDesigner.Design(
            Profiles.Of(8, "D", (a, b) => solved[(a * 8) + b]),
            new GeneratorRequest(22, 32, 32_767),
            Profiles.Library
        );

        Assert.Equal(GeneratorKind.Ptpg, generator.Sections.Single().Kind);
    }

    [Fact]
    public void Design_ARepeatedProfile_SearchesNothingAndGivesTheSameCircuit()
    {
        var library = new ComponentLibrary();
        var first = GeneratorDesigner.Design(Profiles.Signed(4, 2), Request, library);
        var searched = library.Misses;

        var second = GeneratorDesigner.Design(Profiles.Signed(4, 2, "Other"), Request, library);
        var afresh = GeneratorDesigner.Design(Profiles.Signed(4, 2), Request);

        Assert.Equal(searched, library.Misses);
        Assert.Single(
            new[] { first, second, afresh }.Select(generator => JsonSerializer.Serialize(generator.Circuit)).Distinct()
        );
    }

    [Fact]
    public void Design_EqualSegments_AreIndependentOfEachOther()
    {
        var generator = GeneratorDesigner.Design(
            Profiles.Of(32, "D", (a, b) => a == b ? 0.25 : 0.0625),
            Request,
            Profiles.Library
        );

        Assert.InRange(generator.Candidates[0].BetweenSegments.Worst, 0, 0.07);
        Assert.Equal(4, generator.Sections.DistinctBy(section => section.Seed).Count());
    }

    private static (GeneratorCandidate Toggle, GeneratorCandidate Ptpg) Both(PatternGenerator generator) =>
        (
            generator.Candidates.Single(each => each.Kind == GeneratorKind.Toggle),
            generator.Candidates.Single(each => each.Kind == GeneratorKind.Ptpg)
        );
}
