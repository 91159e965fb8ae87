using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Findings;
using static ToolchainBridge.Circuit.Tests.Parts.PartSketches;

namespace ToolchainBridge.Circuit.Tests.Parts.Library;

public sealed class PartLibraryTests
{
    private static readonly PartModel Mine = new()
    {
        Name = "mine",
        Kind = PartKind.Chip,
        Numbers = ["74"],
        Packages = [Pinout("SOT", "VCC=5,GND=3,IN=1 2,OUT=4")],
    };

    private static readonly Dictionary<string, (PartModel Model, string Key, string Cause)> Mistakes = new()
    {
        ["name twice"] = (Mine with { Name = "FIRST" }, "name", "that of another model"),
        ["name with a slash"] = (Mine with { Name = "a/b" }, "name", "scan.models cannot give"),
        ["name none"] = (Mine with { Name = "None" }, "name", "scan.models cannot give"),
        ["missing basis"] = (Mine with { BasedOn = "gone" }, "basedOn", "no model \"gone\""),
        ["own basis"] = (Mine with { BasedOn = "mine" }, "basedOn", "no model \"mine\""),
        ["gate"] = (Mine with { Kind = PartKind.Gate }, "facts", "needs the fact \"function\""),
        ["foreign pin"] = (Mine with { Packages = [Pinout("P", "nCE=1")] }, "kind", "kind chip has no role nCE"),
        ["foreign rule"] = (Mine with { PinNames = Pairs("SCL=SCL") }, "kind", "has no role SCL"),
        ["foreign basis"] = (Mine with { BasedOn = "74x245", Packages = [] }, "kind", "has no role"),
        ["pin twice"] = (
            Mine with
            {
                Packages = [Pinout("P", "IN=a1,OUT=A1")],
            },
            "packages[0].pins",
            "A1 of P is listed twice"
        ),
        ["pin's role"] = (Mine with { Packages = [Pinout("P", "nOX=1")] }, "packages[0].pins", "\"nOX\" is not a role"),
        ["rule's role"] = (Mine with { PinNames = Pairs("in=I") }, "pinNames", "\"in\" is not a role"),
        ["needed role"] = (Mine with { Needs = ["1"] }, "needs", "is not a role"),
        ["input's role"] = (Mine with { NeedsInputs = [""] }, "needsInputs", "is not a role"),
        ["need with no rule"] = (
            Mine with
            {
                PinNames = Pairs("SEL=CS"),
                Needs = ["nSEL"],
            },
            "needs",
            "can find the role nSEL"
        ),
        ["rule with no group"] = (Mine with { PinNames = Pairs("IN#=I[0-9]") }, "pinNames", "has no group"),
        ["number"] = (Mine with { Numbers = ["ZQ("] }, "numbers", "not a usable regular expression"),
        ["stray brackets"] = (Mine with { Numbers = ["A)|(B"] }, "numbers", "not a usable"),
        ["look-around"] = (Mine with { Numbers = ["ZQ(?!1)"] }, "numbers", "not a usable"),
        ["back-reference"] = (Mine with { PinNames = Pairs(@"IN=(A)\1") }, "pinNames", "not a usable"),
        ["footprint"] = (
            Mine with
            {
                Packages = [Pinout("P", "IN=1") with { Footprint = "[" }],
            },
            "packages[0].footprint",
            "not a usable"
        ),
        ["hint's words"] = (Mine with { Hints = [new PartHint { Words = "*" }] }, "hints", "not a usable"),
        ["empty hint"] = (Mine with { Hints = [new PartHint()] }, "hints", "fits every part"),
    };

    public static TheoryData<string> MistakeNames => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(MistakeNames))]
    public void With_BadModel_IsRefusedWithItsFileKeyAndCause(string mistake)
    {
        var (model, key, cause) = Mistakes[mistake];

        var finding = Refusal(Mine with { Name = "first" }, model);

        Assert.Equal(
            ("parts.bad-model", "own.json", $"models[1].{key}"),
            (finding.Code, finding.File, finding.Setting)
        );
        Assert.Contains(cause, finding.Message);
    }

    [Fact]
    public void With_ModelsBasedOnEachOther_AreRefused() =>
        Assert.Contains(
            "circle",
            Refusal(Mine with { BasedOn = "other" }, Mine with { Name = "other", BasedOn = "mine" }).Message
        );

    [Fact]
    public void With_OwnNumber_BeatsAShippedOneThatMatchesMore()
    {
        Assert.Equal("74x1g125", Buffer().Parts()["U7"].Model);
        Assert.Equal("mine", Buffer().Own(Mine).Parts()["U7"].Model);
    }

    [Fact]
    public void With_OwnModelWhosePackageDoesNotFit_LeavesTheShippedOne() =>
        Assert.Equal(
            "74x1g125",
            Buffer().Own(Mine with { Packages = [Pinout("SOT", "VCC=1,GND=2,IN=3 4 5")] }).Parts()["U7"].Model
        );

    [Fact]
    public void With_SameName_ReplacesTheShippedModel() =>
        Assert.True(Buffer().Own(Mine with { Name = "74X1G125", Numbers = ["ZQ"] }).Parts()["U7"].IsUnknown);

    [Fact]
    public void With_ModelBasedOnTheOneItReplaces_KeepsWhatItDoesNotGive()
    {
        var model = new PartModel
        {
            Name = "w25q32jv-iq",
            Kind = PartKind.SpiFlash,
            BasedOn = "w25q32jv-iq",
            Numbers = ["ZQ9000"],
            Facts = new PartFacts { Sfdp = false },
        };

        var part = new Sketch().Package("U7", "ZQ9000", 8, 4, 8).Own(model).Parts()["U7"];

        Assert.Equal(("nCS", "EF4016", false), (part.RolesOf(1), part.Facts.JedecId, part.Facts.Sfdp));
    }

    [Fact]
    public void With_OwnPinNamesAndHints_BeatTheShippedOnes()
    {
        var named = Mine with { Numbers = [], Packages = [], PinNames = Pairs("IN=SCL,IO=SDA"), Needs = ["IN", "IO"] };
        var hinted = new PartModel
        {
            Name = "my-relay",
            Kind = PartKind.Relay,
            Hints = [new PartHint { References = ["Q"] }],
        };

        var parts = new Sketch()
            .Symbol("U7", "", "SCL:Input SDA")
            .Part("Q1", "", "A", "B", "C")
            .Own(named, hinted)
            .Parts();

        Assert.Equal(("mine", "my-relay"), (parts["U7"].Model, parts["Q1"].Model));
    }

    [Fact]
    public void With_PinsSpelledWithLeadingZeros_FitThePart() =>
        Assert.Equal(
            "OUT",
            Buffer()
                .Own(Mine with { Packages = [Pinout("SOT", "VCC=05,GND=03,IN=01 02,OUT=04")] })
                .Parts()["U7"]
                .RolesOf(4)
        );

    [Fact]
    public void With_TwoPackagesThatFitAlike_NeedTheFootprintToChoose()
    {
        var other = Pinout("SC", "VCC=5,GND=3,IN=2 4,OUT=1");
        var model = Mine with { Numbers = ["ZQ"], Packages = [.. Mine.Packages, other] };
        var chosen = model with { Packages = [.. Mine.Packages, other with { Footprint = "SC-?70" }] };

        Assert.EndsWith("SOT and SC fit it equally well", Buffer("ZQ").Own(model).Parts()["U7"].Evidence);
        Assert.Equal("SC", Buffer("ZQ").Footprint("U7", "Own:SC70-5").Own(chosen).Parts()["U7"].Package);
    }

    private static Sketch Buffer(string value = "74LVC1G125") =>
        new Sketch().Package("U7", value, 5, ground: 3, supply: 5);

    private static Finding Refusal(params PartModel[] models) =>
        Assert.Single(Assert.Throws<InputException>(() => new Sketch().Own(models)).Findings);
}
