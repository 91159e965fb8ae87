using ToolchainBridge.Adapters.Report;
using ToolchainBridge.Adapters.Report.Pictures;
using ToolchainBridge.Adapters.Tests.Layout;
using ToolchainBridge.Boards;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Tests.Report;

public sealed class PinGridTests
{
    [Fact]
    public void Of_PartsOfManySizes_GivesEachPinAPlaceOfItsOwn()
    {
        var parts = Enumerable
            .Range(1, 60)
            .Select(size => PartWith($"U{size}", [.. Enumerable.Range(1, size).Select(pin => $"{pin}")]))
            .Append(PartWith("J1", "A1", "A01", "B2", "SHIELD"))
            .ToList();

        var pads = PinGrid.Of(parts).Pads;

        Assert.Equivalent(
            parts.SelectMany(part => part.Pins).Select(pin => $"{pin}"),
            pads.Select(pad => pad.Pin),
            true
        );
        Assert.Distinct(pads.Select(pad => (pad.X, pad.Y)));
    }

    [Fact]
    public void Of_Balls_KeepsTheirRowsAndColumns()
    {
        var pads = PinGrid.Of([PartWith("U1", "AA10", "Y9", "AA9", "Y10")]).Pads;

        Assert.Equal(
            [
                ["U1.Y9", "U1.Y10"],
                ["U1.AA9", "U1.AA10"],
            ],
            pads.OrderByDescending(pad => pad.Y)
                .ThenBy(pad => pad.X)
                .GroupBy(pad => pad.Y, pad => pad.Pin)
                .Select(row => row.ToArray())
        );
    }

    [Fact]
    public void Write_ReportWithAGrid_LendsNoPictureToThePageOfFaults()
    {
        var design = HandMadeDesign.WithNets("A", "B");
        var netlistOnly = design with
        {
            Board = design.Board with { Pads = [] },
            Scan = new ScanPlan { Joints = [new("U1", "1", "A", [])] },
        };

        var report = Sketch.Write(new ReportAdapter(), netlistOnly)["report.html"];

        Assert.Contains("<canvas", report);
        Assert.DoesNotContain("<canvas", FaultPage.Write("log", "PASSED", [], [], [report]));
    }

    private static Part PartWith(string reference, params string[] pins) =>
        new(reference, [.. pins.Select(pin => new Pin(reference, pin, "N"))]);
}
