using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Readings;

namespace ToolchainBridge.Formats.Tests.Readings;

public sealed class ReadingsReaderTests
{
    private const double Overrange = double.PositiveInfinity;

    [Theory]
    [InlineData("step,capacitance_pf\n1,1.5\n2,1200\n")]
    [InlineData("C (pF);Net;Step No.\r\n1,5;A;1\r\n1200;B;2")]
    [InlineData("sep=;\nStep;Wert;C [pF]\n1,00;x;1,5\n2,00;y;1.200,0\n;;\n")]
    [InlineData("Prober 7\nDate\t2020-01-01\n\nstep\treading\n# first\n1\t+1.5E-12\n2\t1.2e-9\n")]
    [InlineData("step|value\n1|1500 fF\n2|1.2n\n")]
    [InlineData("step,value,unit\n1,1.5,pF\n2,1.2,nF\n")]
    [InlineData("step,nF\n1,0.0015\nstep,nF\n2,1.2\n")]
    [InlineData("\"step\",\"pF\"\n\"1\",\"1,5\"\n\"2\",\"1200\"\n")]
    [InlineData("step,expected_pf,measured_pf\n1,9,1.5\n2,9,\"1,200\"\n")]
    [InlineData("1;1,5 pF\n2;1200\n")]
    public void Read_CapacitancesHoweverSaved_GivesPicofarads(string text)
    {
        var file = Read(text);

        Assert.Equal(Quantity.Capacitance, file.Quantity);
        Assert.Equal(
            [(1, 1.5), (2, 1200)],
            file.Rows.Select(row => (row.Step, Math.Round(row.Reading.Value.AtMost, 6)))
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Read_AnyEncodingWithItsMark_KeepsUnitsAndNames(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes("step,side,net,R (k\u03A9)\n7,Bottom,\u00B5C,2\n")];

        var row = Assert.Single(ReadingsReader.Read(new DesignFile("a.csv", bytes)).Rows);

        Assert.Equal(
            (7, Sides.Bottom, "\u00B5C", MeterValue.Exactly(2000)),
            (row.Step, row.Side, row.First.Net, row.Reading)
        );
    }

    [Theory]
    [InlineData("OL", Overrange, Overrange)]
    [InlineData("O.L.", Overrange, Overrange)]
    [InlineData("open", Overrange, Overrange)]
    [InlineData("+9.90000E+37", Overrange, Overrange)]
    [InlineData(">100M", 1e8, Overrange)]
    [InlineData("< 0.5", 0, 0.5)]
    [InlineData("4.5k", 4500, 4500)]
    [InlineData("500m", 0.5, 0.5)]
    [InlineData("2 MOhm", 2e6, 2e6)]
    [InlineData("\"10,000,000\"", 1e7, 1e7)]
    [InlineData("-0.25", -0.25, -0.25)]
    public void Read_Resistance_GivesItsBoundsInOhms(string cell, double atLeast, double atMost) =>
        Assert.Equal(new MeterValue(atLeast, atMost), Read($"step,limit_ohms,ohms\n1,10,{cell}\n").Rows[0].Reading);

    [Theory]
    [InlineData("")]
    [InlineData("n/a")]
    [InlineData("9.91E37")]
    public void Read_CellWithNoReading_GivesNoResult(string cell)
    {
        var row = Read($"step,ohms\n1,{cell}\n").Rows[0];

        Assert.Equal((null, null), (row.Reading, row.Passed));
    }

    [Theory]
    [InlineData("step,result\n1,PASS\n2,fail\n")]
    [InlineData("step,passed\n1,TRUE\n2,0\n")]
    [InlineData("1,ok\n2,NG\n")]
    public void Read_Verdicts_AreOfResistance(string text)
    {
        var file = Read(text);

        Assert.Equal(Quantity.Resistance, file.Quantity);
        Assert.Equal([true, false], file.Rows.Select(row => row.Passed));
    }

    [Theory]
    [InlineData("net,pf\nA,1\n", null, "No column has the heading \"step\"")]
    [InlineData("step,net,limit_ohms\n1,A,10\n", 1, "No column holds the readings")]
    [InlineData("step,mohm\n1,10\n", 1, "No column holds the readings")]
    [InlineData("step,pf,ohms\n1,1,1\n", 1, "Several columns")]
    [InlineData("step,pf\n1,1\n2,1,5\n", 3, "more cells")]
    [InlineData("step,pf\n1,1\n\n2,twelve\n", 4, "'twelve' is not a reading")]
    [InlineData("step,pf\n1,1.2.3\n", 2, "is not a number")]
    [InlineData("step,pf\n1,3 ohm\n", 2, "is not a capacitance")]
    [InlineData("step,pf\n1,3 V\n", 2, "unknown unit 'V'")]
    [InlineData("step,ohms\n1,\"10,000\"\n", 2, "may have a decimal comma")]
    [InlineData("step,pf\n0,1\n", 2, "not the number of a step")]
    [InlineData("step,pf\n1,\"1\n", 2, "never closed")]
    [InlineData("step,side,pf\n1,left,1\n", 2, "neither top nor bottom")]
    [InlineData("step,result\n1,0\n2,1\n", 2, "neither pass nor fail")]
    public void Read_BadInput_GivesOneErrorWithItsLine(string text, int? line, string cause)
    {
        var error = Assert.Single(Assert.Throws<InputException>(() => Read(text)).Findings);

        Assert.Equal(("a.csv", line), (error.File, error.Line));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Recognises_PlayersLog_IsFalse() =>
        Assert.False(
            ReadingsReader.Recognises("Open On-Chip Debugger 0.12.0\nError: tdo check error at line 12, step 3\n")
        );

    private static ReadingsFile Read(string text) =>
        ReadingsReader.Read(new DesignFile("a.csv", Encoding.UTF8.GetBytes(text)));
}
