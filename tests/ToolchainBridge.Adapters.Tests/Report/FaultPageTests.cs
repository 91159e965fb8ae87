using ToolchainBridge.Adapters.Report;
using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Adapters.Tests.Report;

public sealed class FaultPageTests
{
    /// <summary>
    /// The picture as a report of version 1 holds it. Such reports lie beside delivered tests, and must go on being
    /// read.
    /// </summary>
    private const string StoredReport = """
        <script type="application/json" id="picture">{"version":1,"outline":[[0,0,40,0]],
        "parts":[{"name":"J9","side":1,"line":[0,0,2,0,2,2]}],
        "pads":[{"x":10,"y":5,"w":1,"h":0.5,"on":1,"net":"D3","pin":"U1.17","turn":90},
        {"x":1,"y":1,"w":1,"h":1,"on":3,"net":"GND","pin":"J9.1","drill":0.6,"round":true}]}</script>
        """;

    [Fact]
    public void Write_ReportOfTheSameLayout_DrawsItsWholePicture()
    {
        var page = Write(StoredReport);

        Assert.Contains("\"pin\":\"J9.1\"", page);
        Assert.DoesNotContain("Only the pins of the tested nets", page);
    }

    [Theory]
    [InlineData("\"x\":10", "\"x\":11")]
    [InlineData("\"D3\"", "\"D4\"")]
    [InlineData("\"version\":1", "\"version\":2")]
    [InlineData("\"pads\":[", "\"pads\":[null,")]
    [InlineData("\"outline\":[[0,0,40,0]],", "")]
    [InlineData("]}</script>", "")]
    [InlineData("id=\"picture\"", "")]
    public void Write_ReportOfAnotherLayoutOrNewerOrDamaged_DrawsTheTestsOwnPads(string from, string to)
    {
        var page = Write(StoredReport.Replace(from, to));

        Assert.DoesNotContain("J9.1", page);
        Assert.Contains("\"x\":10,\"y\":5", page);
        Assert.Contains("Only the pins of the tested nets", page);
    }

    private static string Write(string report) =>
        FaultPage.Write(
            "board.log",
            "FAILED",
            [new Fault(FaultKind.Open, ["D3"], ["U1.17"], "Open.")],
            [new Place("U1.17", "D3", 10, 5, Sides.Top)],
            [report]
        );
}
