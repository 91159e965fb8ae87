using System.Text;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Bsdl;

public sealed class BoundarySegmentsTests
{
    private static readonly string Segmented =
        Specimens.Bsdl[..Specimens.Bsdl.IndexOf("attribute BOUNDARY_LENGTH", StringComparison.Ordinal)]
        + """
            attribute ASSEMBLED_BOUNDARY_LENGTH of CHIP : entity is (4, 4);
            attribute BOUNDARY_SEGMENT of CHIP : entity is "serial [1] (0 (BC_1, SDA, output2, 1, 0, 1, PULL1))";
            attribute BOUNDARY_SEGMENT of CHIP : entity is "data [3] (0 (BC_7, D(0), bidir, X, 2, 1, Z), " &
              "1 (BC_7, D(1), bidir, X, 2, 1, Z), 2 (BC_1, *, control, 1))";
            attribute REGISTER_ASSEMBLY of CHIP : entity is "other ((field [2] NoPI)), " &
              "boundary ((first is serial), (last is data))";
            end CHIP;
            """;

    [Fact]
    public void Read_FixedSegments_AreTheRegisterThatTheyMakeFromTdiToTdo()
    {
        var device = Read(Segmented).Device;

        Assert.Equal(4, device.BoundaryLength);
        Assert.Equal(Read(Specimens.Bsdl).Device.Cells, device.Cells);
    }

    [Theory]
    [InlineData("(4, 4)", "(1, 4)", "has parts other than fixed segments")]
    [InlineData("(last is data)", "(mux [1] SegMux Segment (data))", "has parts other than fixed segments")]
    [InlineData("(4, 4)", "4", "two lengths")]
    [InlineData("(4, 4)", "(5, 5)", "have 5 cells")]
    [InlineData("first is serial", "first is data", "used twice")]
    [InlineData("data [3]", "data [4]", "cell 3 is not described")]
    [InlineData("output2, 1, 0,", "output2, 1, 3,", "from 0 to 0")]
    [InlineData("\"boundary (", "\"bounds (", "has no REGISTER_ASSEMBLY")]
    public void Read_SegmentsThatMakeNoFixedRegister_AreRefused(string good, string bad, string cause) =>
        Assert.Contains(cause, ErrorOf(Segmented.Replace(good, bad)).Message);

    [Fact]
    public void Read_Mutated_GivesADeviceOrOneError() =>
        Mutations.Read(Encoding.UTF8.GetBytes(Segmented), 500, bytes =>
            ExportReader.Read(new DesignFile("a.bsd", bytes), new InputSettings())
        );
}
