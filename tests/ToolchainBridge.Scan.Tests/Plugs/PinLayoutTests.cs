using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Plugs.Neighbours;

namespace ToolchainBridge.Scan.Tests.Plugs;

public sealed class PinLayoutTests
{
    private static readonly string[] Twenty = [.. Enumerable.Range(1, 20).Select(number => $"{number}")];

    [Fact]
    public void Beside_HeaderWithNoPads_TakesEachWayOfNumbering() =>
        Assert.Equal("3 4 6 7 15 16", Beside("5", Twenty, []));

    [Fact]
    public void Beside_HeaderWithPads_GoesByThem()
    {
        // Rows of 1 to 10 and 11 to 20, further apart than their pitch.
        var pads = Twenty.Select(
            (pin, index) => new Pad(PadKind.Surface, new Point(index % 10 * 2.54, index / 10 * 5)) { Pin = pin }
        );

        Assert.Equal("4 6 14 15 16", Beside("5", Twenty, pads));
    }

    [Theory]
    [InlineData("h5", "g4 h6 j5")]
    [InlineData("Y1", "AA2")]
    public void Beside_LetteredGrid_SkipsTheLettersThatAreNotUsed(string pin, string beside) =>
        Assert.Equal(beside, Beside(pin, ["g4", "h5", "h6", "h7", "j5", "k5", "Y1", "AA2", "AB1"], []));

    private static string Beside(string number, string[] numbers, IEnumerable<Pad> pads)
    {
        var part = new Part("J1", [.. numbers.Select(each => new Pin("J1", each, null))]);
        var own = part.Pins.Single(pin => pin.Number == number);
        var beside = new PinLayout(part, pads, isScanDevice: false).Beside(own);
        return string.Join(' ', part.Pins.Where(pin => pin != own && beside.Contains(pin)).Select(pin => pin.Number));
    }
}
