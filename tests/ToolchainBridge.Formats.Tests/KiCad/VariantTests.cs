using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

/// <summary>
/// In each format, Lite leaves R2 out, and Pro fits R1 as a link, changes R3 and gives R4 a note. Spare changes
/// nothing.
/// </summary>
public sealed class VariantTests
{
    private const string AsDefault = "R1 DNP dnp; R2 1k AB1; R3 10k AB2; R4 22";
    private const string AsPro = "R1 0R AB0; R2 1k AB1; R3 0R; R4 22";

    private const string Pcb = """
        (kicad_pcb (version 20260206)
          (variants (variant (name "Lite") (description "Cheap")) (variant (name "Pro")) (variant (name "Spare")))
          (footprint "R" (at 0 0) (property "Reference" "R1") (property "Value" "DNP") (attr smd dnp)
            (pad "1" smd rect (at 0 0) (size 1 1) (layers F.Cu) (net "A"))
            (variant (name "Pro") (dnp no) (field (name "Value") (value "0R")) (field (name "MPN") (value "AB0"))))
          (footprint "R" (at 2 0) (property "Reference" "R2") (property "Value" "1k") (property "MPN" "AB1")
            (pad "1" smd rect (at 0 0) (size 1 1) (layers F.Cu) (net "A"))
            (variant (name "Lite") (dnp yes) (exclude_from_bom yes)))
          (footprint "R" (at 4 0) (property "Reference" "R3") (property "Value" "10k") (property "MPN" "AB2")
            (variant (name "Pro") (field (name "Value") (value "0R"))))
          (footprint "R" (at 6 0) (property "Reference" "R4") (property "Value" "22")
            (variant (name "Pro") (field (name "Note") (value "Any")))))
        """;

    private const string Netlist = """
        (export (version "E") (design (tool "Eeschema 10.0.0"))
          (components
            (comp (ref "R1") (value "DNP") (property (name "dnp"))
              (variants (variant (name "Pro") (property (name "dnp") (value "0"))
                (fields (field (name "Value") "0R") (field (name "MPN") "AB0")))))
            (comp (ref "R2") (value "1k") (fields (field (name "MPN") "AB1"))
              (variants (variant (name "Lite") (property (name "dnp") (value "1")))))
            (comp (ref "R3") (value "10k") (fields (field (name "MPN") "AB2"))
              (variants (variant (name "Pro") (fields (field (name "Value") "0R")))))
            (comp (ref "R4") (value "22") (variants (variant (name "Pro") (fields (field (name "Note") "Any"))))))
          (variants (variant (name "Lite")) (variant (name "Pro")) (variant (name "Spare")))
          (nets (net (name "A") (node (ref "R1") (pin "1")) (node (ref "R2") (pin "1")))))
        """;

    private const string Xml = """
        <export version="E"><design><tool>Eeschema 10.0.0</tool></design>
          <components>
            <comp ref="R1"><value>DNP</value><property name="dnp"/>
              <variants><variant name="Pro"><property name="dnp" value="0"/>
                <fields><field name="Value">0R</field><field name="MPN">AB0</field></fields></variant></variants></comp>
            <comp ref="R2"><value>1k</value><property name="MPN" value="AB1"/>
              <variants><variant name="Lite"><property name="dnp" value="1"/></variant></variants></comp>
            <comp ref="R3"><value>10k</value><property name="MPN" value="AB2"/>
              <variants><variant name="Pro"><fields><field name="Value">0R</field></fields></variant></variants></comp>
            <comp ref="R4"><value>22</value></comp>
          </components>
          <variants><variant name="Lite"/><variant name="Pro"/><variant name="Spare"/></variants>
          <nets/>
        </export>
        """;

    private static readonly string[][] Designs =
    [
        [Pcb],
        [Netlist],
        [Xml],
        [Pcb, Netlist],
    ];

    [Theory]
    [InlineData("default", AsDefault)]
    [InlineData("< Default >", AsDefault)]
    [InlineData("Spare", AsDefault)]
    [InlineData("lite", "R1 DNP dnp; R2 1k AB1 dnp; R3 10k AB2; R4 22")]
    [InlineData("Pro", AsPro)]
    public void Read_ChosenVariant_AppliesItsMarksAndFields(string variant, string expected) =>
        Assert.All(Designs.Select(texts => Read(variant, texts)), design =>
        {
            Assert.Equal(expected, Parts(design));
            Assert.Empty(design.Findings);
        });

    [Fact]
    public void Read_NoneChosen_KeepsOnlyWhatIsTrueOfEveryFittedPart() =>
        Assert.All(Designs.Select(texts => Read(null, texts)), design =>
        {
            Assert.Equal("R1 0R AB0 differs; R2 1k AB1 differs; R3 differs; R4 22", Parts(design));
            var finding = Assert.Single(design.Findings);
            Assert.Contains("(default, Lite, Pro, Spare) differ in R1, R2 and R3,", finding.Message);
            Assert.Contains("inputs.variant", finding.Remedy);
        });

    [Theory]
    [InlineData(Pcb, "default, Lite, Pro, Spare.")]
    [InlineData(Specimens.Ipc, ": default.")]
    public void Read_UnknownVariant_ListsTheKnownOnes(string text, string choices)
    {
        var error = ErrorOf(() => Read("Max", text));

        Assert.Equal("input.unknown-variant", error.Code);
        Assert.EndsWith(choices, error.Remedy);
    }

    [Fact]
    public void Read_VariantCalledDefault_IsChosenByItsName()
    {
        var board = Pcb.Replace("\"Pro\"", "\"Default\"");

        Assert.Equal((AsPro, AsDefault), (Parts(Read("default", board)), Parts(Read("< Default >", board))));
    }

    [Fact]
    public void Merge_VariantThatOnlyTheSchematicHas_IsTakenFromThere() =>
        Assert.Equal(AsPro, Parts(Read("Pro", Pcb.Replace("\"Pro\"", "\"Older\""), Netlist)));

    [Fact]
    public void Merge_VariantThatDiffers_FollowsTheLayoutAndSaysWhere()
    {
        var design = Read("Lite", Pcb.Replace("(dnp yes)", ""), Netlist);

        Assert.Equal(AsDefault, Parts(design));
        Assert.Contains(": R2 differs in the variant Lite.", Assert.Single(design.Findings).Message);
    }

    [Fact]
    public void Read_SharedReference_DoesNotLeaveOutBothPartsPins() =>
        Assert.StartsWith("R1 DNP dnp; R2; ", Parts(Read("Lite", Netlist.Replace("R3", "R2"))));

    [Theory]
    [InlineData(Pcb, "(dnp yes)", "(dnp perhaps)", 8)]
    [InlineData(Pcb, "(name \"Lite\") (dnp", "(dnp", 8)]
    [InlineData(Netlist, "(value \"1\")", "(value \"2\")", 7)]
    public void Read_GarbledVariant_IsAnErrorAtItsLine(string text, string good, string bad, int line)
    {
        var error = ErrorOf(text.Replace(good, bad));

        Assert.Equal(("kicad.syntax", line), (error.Code, error.Line));
    }

    private static Design Read(string? variant, params string[] texts) =>
        DesignReader.Read(
            [.. texts.Select((text, index) => FileOf($"{index}", text))],
            [],
            new InputSettings { Variant = variant }
        );

    private static string Parts(Design design) => string.Join("; ", design.Board.Parts.Select(Describe));

    private static string Describe(Part part)
    {
        string[] words =
        [
            part.Reference,
            part.Value,
            part.PartNumber,
            part.IsDnp ? "dnp" : "",
            part.DiffersByVariant ? "differs" : "",
        ];
        return string.Join(' ', words.Where(word => word.Length > 0));
    }
}
