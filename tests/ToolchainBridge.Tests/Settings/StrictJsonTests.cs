using System.ComponentModel.DataAnnotations;
using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Settings;

public sealed class StrictJsonTests
{
    private const string Clean = """
        // Version 1, as the first release documented it.
        {
          "version": 1,
          "inputs": { "ignore": ["old/*"] },
          "scan": {
            "ssol": "10%", /* of the driven nets */
            "coverage": "opens",
            "devices": { "U3": { "bsdl": ["a.bsd", "b.bsd"], "ssol": 6 } },
            "parts": { "*": "quiet" },
            "nets": { "µC_€N": "low", },
          },
          "probe": { "mode": "every-pad", "frame": { "origin": { "x": 1.5, "y": -2 } } },
          "bist": { "gates": 90 }
        }
        // The end.
        """;

    public static TheoryData<string> Savings =>
        ["bom", "utf16", "utf16be", "utf16-bare", "utf32", "1252", "crlf", "cr", "tabs", "blanks", "case"];

    [Fact]
    public void Read_Version1Settings_GivesTheirValues()
    {
        var settings = Read(Clean);

        Assert.Equal((10, 6), (settings.Scan.Ssol.For(100), settings.Scan.Devices["U3"].Ssol.For(100)));
        Assert.Equal(["µC_€N"], settings.Scan.Nets.Keys);
        Assert.Equal((1.5, 90), (settings.Probe.Frame.Origin.X, settings.Bist.Gates));
    }

    [Theory]
    [MemberData(nameof(Savings))]
    public void Read_AsPeopleSaveIt_GivesTheSameAsClean(string saving)
    {
        byte[] Marked(Encoding encoding) => [.. encoding.Preamble, .. encoding.GetBytes(Clean)];
        var bytes = saving switch
        {
            "bom" => Marked(Encoding.UTF8),
            "utf16" => Marked(Encoding.Unicode),
            "utf16be" => Marked(Encoding.BigEndianUnicode),
            "utf16-bare" => Encoding.Unicode.GetBytes(Clean),
            "utf32" => Marked(Encoding.UTF32),
            "1252" => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Clean),
            "crlf" => Encoding.UTF8.GetBytes(Clean.ReplaceLineEndings("\r\n")),
            "cr" => Encoding.UTF8.GetBytes(Clean.ReplaceLineEndings("\r")),
            "tabs" => Encoding.UTF8.GetBytes(Clean.Replace("  ", "\t")),
            "blanks" => Encoding.UTF8.GetBytes("\n\n" + Clean.ReplaceLineEndings("  \n") + "\n\n\x1a"),
            _ => Encoding.UTF8.GetBytes(Clean.Replace("\"ssol\"", "\"SSOL\"").Replace("quiet", "Quiet")),
        };

        Assert.Equal(
            StrictJson.Write(Read(Clean)),
            StrictJson.Write(StrictJson.Read<DesignSettings>(new DesignFile("tbridge.json", bytes)))
        );
    }

    [Theory]
    [InlineData("""{ "scan": { "sool": 4 } }""", """1:13: "scan.sool" is not a known key. Did you mean "ssol"?""")]
    [InlineData("""{ "scan": { "ssol": 0 } }""", """1:13: "scan.ssol" cannot be 0. Expected a count""")]
    [InlineData("""{ "scan": { "ssol": null } }""", """1:13: "scan.ssol" cannot be null.""")]
    [InlineData(
        """{ "scan": { "parts": { "U7": "quite" } } }""",
        """1:24: "scan.parts.U7" cannot be "quite". Did you mean "quiet"?"""
    )]
    [InlineData("""{ "scan": { "nets": { "CS": "low, high" } } }""", """1:23: "scan.nets.CS" cannot be""")]
    [InlineData("""{ "scan": { "nets": { "CS": 1 } } }""", """1:23: "scan.nets.CS" cannot be 1.""")]
    [InlineData(
        """{ "scan": { "nets": { "CS": "low", "CS": "high" } } }""",
        """1:36: "scan.nets.CS" is given twice."""
    )]
    [InlineData("""{ "scan": { "chains": ["U1"] } }""", """1:24: "scan.chains[0]" must be a list, in [ ], not "U1".""")]
    [InlineData("""{ "scan": { "chains": [[null]] } }""", """1:25: "scan.chains[0][0]" must be text""")]
    [InlineData("""{ "scan": null }""", """1:3: "scan" must be an object""")]
    [InlineData(
        """{ "bist": { "gates": 2 } }""",
        """1:13: "bist.gates" must be at least 16 and at most 1000, not 2."""
    )]
    [InlineData("""{ "bist": { "gates": 20.5 } }""", """1:13: "bist.gates" must be a whole number, not 20.5.""")]
    [InlineData("""{ "scan": { "tckHertz": 1e30 } }""", """1:13: "scan.tckHertz" must be at least 1""")]
    [InlineData("""{ "scan": { "tckHertz": 1e999 } }""", """1:13: "scan.tckHertz" must be a number""")]
    [InlineData(
        """{ "version": 2, "future": true }""",
        """1:3: "version" is 2, but this release reads only version 1."""
    )]
    [InlineData("""{ "ssol": 12 }""", """is not a known key. It belongs under "scan".""")]
    [InlineData("""{ "remarks": 1 }""", "is not a known key. The choices are version, ")]
    [InlineData("[]", "1:1: The file must be an object")]
    [InlineData("", "1:1: The file is empty.")]
    [InlineData("{\n \"scan\": {\n", "The file ends before")]
    [InlineData("{\n \"scan\": {}\n \"bist\": {} }", "3:2: This is not valid JSON")]
    [InlineData("{} {}", "1:4: This is not valid JSON")]
    [InlineData("{ “scan”: {} }", "1:3: JSON does not accept “ as a quote.")]
    [InlineData("{\u00a0}", "1:2: This is not valid JSON: the character U+00A0")]
    [InlineData("""{ "inputs": { "board": "C:\work" } }""", "1:28: A backslash starts an escape")]
    [InlineData("""{ "inputs": { "board": "\ud800" } }""", "half of a character")]
    public void Read_BadSettings_GivesOneErrorWithPlaceAndCause(string text, string expected)
    {
        var error = Assert.Single(Assert.Throws<InputException>(() => Read(text)).Findings);

        Assert.StartsWith("tbridge.json:", error.ToString());
        Assert.Contains(expected, error.ToString());
    }

    [Fact]
    public void Read_SeveralErrors_GivesAllWithTheirLines()
    {
        var errors = Assert
            .Throws<InputException>(() => Read("{\r\"sacn\": {},\r\"probe\": { \"vias\": \"no\" },\r\"bist\": 3 }"))
            .Findings;

        Assert.Equal([2, 3, 4], errors.Select(error => error.Line));
    }

    [Fact]
    public void Read_AMillionBrackets_IsRefused() =>
        Assert.Throws<InputException>(() => Read(new string('[', 1_000_000)));

    [Fact]
    public void Read_MutatedSettings_GivesSettingsOrAFinding()
    {
        var random = new SeededRandom(1);
        string[] scraps =
        [
            "",
            "\"",
            "{",
            "}",
            "[",
            "]",
            ",",
            ":",
            "null",
            "-",
            "9e99",
            "\\",
            "/*",
            "\n",
            "\0",
            "é",
            "true",
        ];
        var refused = Enumerable
            .Range(0, 1500)
            .Count(_ =>
            {
                var at = random.Next(Clean.Length - 8);
                var failure = Record.Exception(() =>
                    Read(Clean.Remove(at, random.Next(8)).Insert(at, scraps[random.Next(scraps.Length)]))
                );
                Assert.True(failure is null or InputException, failure?.ToString());
                return failure is not null;
            });

        Assert.InRange(refused, 500, 1499);
    }

    [Fact]
    public void Bind_Options_AppliesRequiredAndValidationUnderTheirKeyPath()
    {
        string Error(string json) =>
            Assert
                .Single(
                    Assert
                        .Throws<InputException>(() =>
                            StrictJson.Bind(JsonNode.Parse(json), typeof(Options), new JsonPlace("options"))
                        )
                        .Findings
                )
                .Message;

        Assert.Equal("\"options.name\" is missing.", Error("null"));
        Assert.Equal("\"options.name\" is not valid: Not that.", Error("""{ "name": "x" }"""));
        Assert.Equal(
            new Options { Name = "y" },
            StrictJson.Bind(JsonNode.Parse("""{ "name": "y" }"""), typeof(Options), new JsonPlace(""))
        );
    }

    private static DesignSettings Read(string text) =>
        StrictJson.Read<DesignSettings>(new DesignFile("tbridge.json", Encoding.UTF8.GetBytes(text)));

    private sealed record Options : IValidatableObject
    {
        public required string Name { get; init; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Name == "x" ? [new("Not that.", [nameof(Name)])] : [];
    }
}
