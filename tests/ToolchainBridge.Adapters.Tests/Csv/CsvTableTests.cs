using ToolchainBridge.Adapters.Csv;

namespace ToolchainBridge.Adapters.Tests.Csv;

public sealed class CsvTableTests
{
    [Theory]
    [InlineData("+5V", "+5V")]
    [InlineData("-12V_A.1", "-12V_A.1")]
    [InlineData("/bus/~{CS}", "/bus/~{CS}")]
    [InlineData("$x [y]", "$x [y]")]
    [InlineData("", "")]
    [InlineData("=A1", "'=A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("+5V-A", "'+5V-A")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" =A1", "' =A1")]
    [InlineData("＝A1", "'＝A1")]
    [InlineData("\t=A1", "\"'\t=A1\"")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("a;b", "\"a;b\"")]
    [InlineData("a\"b", "\"a\"\"b\"")]
    [InlineData("a\n=b", "\"a\n=b\"")]
    public void Write_AnyName_StaysOneCellOfText(string name, string written) =>
        Assert.Equal(
            $"net,n\n{written},1\n",
            CsvTable.Write(
                ["net", "n"],
                [
                    [name, 1],
                ]
            )
        );

    [Fact]
    public void Write_DecimalComma_ChangesNumbersOnly() =>
        Assert.Equal(
            "a|b|c|d\n-1,50|0,0|3.3V|\"x|y\"\n",
            CsvTable.Write(
                ["a", "b", "c", "d"],
                [
                    [CsvCell.Number(-1.5, 2), CsvCell.Number(-0.01, 1), "3.3V", "x|y"],
                ],
                '|',
                ','
            )
        );
}
