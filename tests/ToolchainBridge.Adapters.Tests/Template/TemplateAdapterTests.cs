using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Adapters.Template;
using ToolchainBridge.Adapters.Tests.Layout;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using static ToolchainBridge.Adapters.Tests.HandMadeDesign;

namespace ToolchainBridge.Adapters.Tests.Template;

public sealed class TemplateAdapterTests
{
    private static readonly DesignResults BothSides = Of(
        Surface("Ωµ", "U1", "1", 10, -0.0001),
        Surface("B", "U1", "2", 3, 4, Sides.Bottom)
    );

    [Theory]
    [InlineData("{{ board.pads[0].x | divided_by: 4 }}", "2.5")]
    [InlineData("{{ board.pads[0].y | fixed: 2 }} {{ 1.005 | fixed: 2, ',' }}", "0.00 1,01")]
    [InlineData("[{{ 'a' | ljust: 3 }}][{{ 7 | rjust: 3 }}]", "[a  ][  7]")]
    [InlineData("{{ board.pads | where: 'access', 'bottom' | map: 'net' | join: ', ' }}", "B")]
    [InlineData("{{ board.pads | sort: 'x' | map: 'pin' | json }}", "[\"2\",\"1\"]")]
    [InlineData("{{ board.pads | map: 'part' | uniq | size }}", "1")]
    [InlineData("{% if probe.home %}home{% else %}none{% endif %}{{ probe.home }}", "none")]
    [InlineData("{% if scan.chains == empty %}no chain{% endif %}", "no chain")]
    [InlineData(
        "{% for i in (1..4) limit: 2 %}{{ i }}{% endfor %}{% for i in (1..4) offset: 2 %}{{ i }}{% endfor %}",
        "1234"
    )]
    [InlineData("{% for p in board.pads reversed %}{{ forloop.index }}{{ p.pin }}{% else %}none{% endfor %}", "1221")]
    [InlineData(
        "{% for c in scan.chains %}{% assign seen = true %}{% else %}none{% endfor %}{% if seen %}!{% endif %}",
        "none"
    )]
    [InlineData("{{ 5 | divided_by: 2 }} {{ board.pads[0].x | times: 1 | plus: 1 | divided_by: 2 }}", "2 5.5")]
    [InlineData("{% capture line %}a, {{ 'b c' }}{% endcapture %}{{ line }}", "a, b%20c")]
    [InlineData("{% liquid\n assign n = 2\n echo n | plus: 1\n%}", "3")]
    [InlineData("{% case probe.mode %}{% when 'one-pad' %}one{% endcase %}", "one")]
    public void Write_Liquid_Renders(string template, string expected) => Assert.Equal(expected, Render(template));

    [Fact]
    public void Write_Part_IsWhatThePlannersTookItFor()
    {
        var part = new PartSummary("U1", "sram", "its number") { IsFitted = false, Side = Sides.Bottom };
        const string Template = "{% assign p = board.parts[0] %}{{ p.kind }} {{ p.fitted }} {{ p.dnp }} {{ p.side }}";

        Assert.Equal("sram false true bottom", Render(Template, BothSides with { Parts = [part] }));
    }

    [Fact]
    public void Write_FurtherTestsAndUntestedParts_AreThoseOfThePlan()
    {
        var memory = new ScanTest("sram-U2", [new(ScanRegister.Data, "write", "0", "X")])
        {
            Kind = "sram",
            Parts = ["U2"],
            Notes = ["Slow"],
        };
        var plan = new ScanPlan
        {
            Chains = [Sketch.Sample(new ProbeSettings()).Scan.Chains[0] with { FurtherTests = [memory] }],
            Joints = [new("U2", "1", "A", ["U1.sram-U2"]), new("U1", "2", "B", ["U1.interconnect"])],
            UntestedParts = [new("U9", new Exclusion("far", "distance", "Move"))],
        };
        const string Template = """
            {% assign test = scan.chains[0].tests | last %}{% assign part = scan.untestedParts[0] -%}
            {{ test.kind }} {{ test.parts[0] }} {{ test.scans.size }} {{ test.provedJoints }} {{ test.notes[0] }}
            {{ part.part }} {{ part.code }} {{ part.reason }} {{ part.remedy }}
            """;

        Assert.Equal("sram U2 1 1 Slow\nU9 far distance Move", Render(Template, BothSides with { Scan = plan }));
    }

    [Fact]
    public void Write_JointsAndUnknownParts_AreThoseOfThePlan()
    {
        var plan = new ScanPlan
        {
            Joints = [new("U1", "1", "Ωµ", []), new("U1", "2", "B", ["U1.interconnect"])],
            UnknownParts = [new("U9", "ACME12", 3)],
        };
        const string Template = """
            {{ design.provedJoints }}/{{ design.joints }} {% assign joint = scan.joints | where: 'proved' | first -%}
            {{ joint.part }}.{{ joint.pin }} {{ joint.provedBy[0] }} {{ scan.unknownParts[0].blockedNets }}
            """;

        Assert.Equal("1/2 U1.2 U1.interconnect 3", Render(Template, BothSides with { Scan = plan }));
    }

    [Theory]
    [InlineData("", "+5V", "+5V")]
    [InlineData("", "/bus/D0", "/bus/D0")]
    [InlineData("", "-A1+B1", "%2DA1+B1")]
    [InlineData("", "=a;b\n//50%", "%3Da%3Bb%0A/%2F50%25")]
    [InlineData("| upcase | append: '!'", "(x)", "%28X%29%21")]
    [InlineData("| ljust: 7", "a b", "a%20b  ")]
    [InlineData("| split: '|' | join: ';'", "a;b|c", "a%3Bb;c")]
    [InlineData("| split: '|'", "a;b|c", "a%3Bbc")]
    [InlineData("| csv", "=A1", "'=A1")]
    [InlineData("| csv", "a;\"b", "\"a;\"\"b\"")]
    [InlineData("| csv: '|'", "a|b", "\"a|b\"")]
    [InlineData("| tcl", "$x [y]", "\"\\u0024x \\u005By\\u005D\"")]
    [InlineData("| xml", "<a\n\u0001", "&lt;a&#10;&#65533;")]
    [InlineData("| json", "a\"\n", "\"a\\u0022\\n\"")]
    [InlineData("| raw", "a;b", "a;b")]
    [InlineData("", "{{ 1 }}", "%7B%7B%201%20%7D%7D")]
    public void Write_Name_IsEscapedForItsFormat(string filters, string name, string expected) =>
        Assert.Equal(expected, Render($"{{{{ board.nets[0].name {filters} }}}}", WithNets(name)));

    [Theory]
    [InlineData("{% if true %}{{ n }}{% endif %}")]
    [InlineData("{% if false %}{% elsif true %}{{ n }}{% endif %}")]
    [InlineData("{% unless true %}{% else %}{{ n }}{% endunless %}")]
    [InlineData("{% case 1 %}{% when 1 %}{{ n }}{% endcase %}")]
    [InlineData("{% case 1 %}{% when 2 %}{% else %}{{ n }}{% endcase %}")]
    [InlineData("{% for i in (1..1) %}{{ n }}{% endfor %}")]
    [InlineData("{% for c in scan.chains %}{% else %}{{ n }}{% endfor %}")]
    [InlineData("{% capture c %}{{ n }}{% endcapture %}{{ c }}")]
    [InlineData("{% echo n %}")]
    [InlineData("{% liquid\n if true\n echo n\n endif\n%}")]
    [InlineData("{{ nil | default: n }}")]
    public void Write_NameInsideAnyTag_IsEncoded(string template) =>
        Assert.Equal("a%3Bb", Render("{% assign n = board.nets[0].name %}" + template, WithNets("a;b")));

    [Theory]
    [InlineData("a\n{% if %}", "mine.liquid:2: ")]
    [InlineData("a\n\n{{ design.name | upcas }}", "mine.liquid:3: There is no filter called \"upcas\".")]
    [InlineData("\n", "mine.liquid is empty.")]
    [InlineData("{% include 'other' %}", "include")]
    [InlineData("{% render 'other' %}", "render")]
    [InlineData("{% liquid\n include 'other'\n%}", "include")]
    [InlineData("{{ 'now' | date: '%s' }}", "date")]
    public void Validate_BadOrForbiddenLiquid_IsRefusedAtStart(string template, string expected) =>
        Assert.Contains(expected, Faults(Options(template)).Single());

    [Fact]
    public void Validate_UnknownEncodingOrImpossibleMark_IsRefused()
    {
        Assert.Contains("klingon", Faults(Options("x") with { Encoding = "klingon" }).Single());
        Assert.Contains(
            "byte-order",
            Faults(Options("x") with { Encoding = "windows-1252", ByteOrderMark = true }).Single()
        );
        Assert.Contains("fileName:1", Faults(Options("x") with { FileName = "{{ x" }).Single());
    }

    [Theory]
    [InlineData("\n{% for p in bord.pads %}\n\n{% endfor %}", "mine.liquid:2: ", "bord")]
    [InlineData("\n{{ bord.pads }}", "mine.liquid:2: ", "bord")]
    [InlineData("\n\n{{ board.pads[0].nett }}", "mine.liquid:3: ", "The fields here are kind, net,")]
    [InlineData("{{ design.GetType }}", "mine.liquid:1: ", "no field called")]
    [InlineData("{{ design }}", "mine.liquid:1: ", "not text")]
    [InlineData("{{ 'abcd' | ljust: 3 }}", "mine.liquid:1: ", "wider than its column")]
    [InlineData("{{ probe.home | fixed: 1 }}", "mine.liquid:1: ", "needs a number")]
    public void Write_Mistake_IsAnErrorWithItsLine(string template, string place, string cause)
    {
        var message = Assert.Throws<InputException>(() => Render(template)).Message;

        Assert.StartsWith(place, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("{% for i in (1..2000000000) %}{% endfor %}")]
    [InlineData("{% assign all = (1..2000000000) %}")]
    [InlineData(
        "{% for i in (1..900) %}{% for j in (1..900) %}{% for k in (1..900) %}{% endfor %}{% endfor %}{% endfor %}"
    )]
    [InlineData("{% assign s = 'ab' %}{% for i in (1..60) %}{% assign s = s | append: s %}{% endfor %}")]
    [InlineData("{% assign s = 'aa' %}{% for i in (1..9) %}{% assign s = s | replace: 'a', s %}{% endfor %}")]
    [InlineData("{% assign s = 'ab' %}{% for i in (1..60) %}{% capture s %}{{ s }}{{ s }}{% endcapture %}{% endfor %}")]
    [InlineData("{% assign s = (1..2) %}{% for i in (1..60) %}{% assign s = s | concat: s %}{% endfor %}")]
    [InlineData(
        "{% capture s %}{% for i in (1..20000) %}................................................{% endfor "
            + "%}{% endcapture %}"
    )]
    public void Write_RunawayTemplate_IsStoppedByWorkDone(string template) =>
        Assert.Contains(
            "more than 100000 steps",
            Assert.Throws<InputException>(() => Write(Options(template) with { MaxSteps = 100_000 })).Message
        );

    [Fact]
    public void Write_Cancelled_Stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            new TemplateAdapter().Write(BothSides, Options("{{ 1 }}"), new CancellationToken(canceled: true)).ToList()
        );

    [Theory]
    [InlineData("utf-8", false, "Lf", "C2B50A")]
    [InlineData("utf-8", true, "Cr", "EFBBBFC2B50D")]
    [InlineData("utf-16", true, "Crlf", "FFFEB5000D000A00")]
    [InlineData("windows-1252", false, "Crlf", "B50D0A")]
    public void Write_EncodingAndLineEnd_GiveTheseBytes(string encoding, bool mark, string lineEnd, string hex)
    {
        var options = Options("µ\n") with
        {
            Encoding = encoding,
            ByteOrderMark = mark,
            LineEnd = Enum.Parse<LineEnd>(lineEnd),
        };

        Assert.Equal(hex, Convert.ToHexString(Write(options).Single().Content.Span));
    }

    [Fact]
    public void Write_CharacterThatTheEncodingLacks_IsAnErrorNotALookalike() =>
        Assert.Contains(
            "cannot represent \"Ω\"",
            Assert
                .Throws<InputException>(() =>
                    Write(Options("{{ board.nets[0].name | raw }}") with { Encoding = "windows-1252" })
                )
                .Message
        );

    [Fact]
    public void Write_ForEachRoute_GivesAFileForEachSide()
    {
        var options = Options("{{ route.stops[0].pin }}") with { ForEach = TemplateScope.Route };

        Assert.Equal(
            [("top-mine.txt", "1"), ("bottom-mine.txt", "2")],
            Write(options).Select(file => (file.Name, file.Text()))
        );
        Assert.Equal(
            ["..%2Fx/TOP.prg", "..%2Fx/BOTTOM.prg"],
            Write(
                    options with
                    {
                        FileName = "{{ design.name }}/{{ route.side | upcase }}.prg",
                    },
                    BothSides with
                    {
                        Name = "../x",
                    }
                )
                .Select(file => file.Name)
        );
    }

    private static TemplateOptions Options(string template) =>
        new() { Template = new TextFile("mine.liquid", template) };

    private static IEnumerable<string> Faults(TemplateOptions options) =>
        options.Validate(new ValidationContext(options)).Select(fault => fault.ErrorMessage);

    private static List<OutputFile> Write(TemplateOptions options, DesignResults results = null) =>
        [.. new TemplateAdapter().Write(results ?? BothSides, options, default)];

    private static string Render(string template, DesignResults results = null) =>
        Write(Options(template), results).Single().Text();
}
