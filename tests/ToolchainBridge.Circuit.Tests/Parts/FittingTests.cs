using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Parts;

public sealed class FittingTests
{
    [Theory]
    [InlineData("R1", "10k", false, null, Fitting.Fitted)]
    [InlineData("R1", "10k", true, null, Fitting.Unfitted)]
    [InlineData("R1", "10k", true, PartRole.Fitted, Fitting.Fitted)]
    [InlineData("R1", "10k", true, PartRole.Quiet, Fitting.Unfitted)]
    [InlineData("R1", "10k", false, PartRole.Unfitted, Fitting.Unfitted)]
    [InlineData("R1", "DNP", false, null, Fitting.Unfitted)]
    [InlineData("R1", "0R DNP", false, null, Fitting.Either)]
    [InlineData("U7", "DNP", false, null, Fitting.Either)]
    public void FittingOf_GoesBySettingThenMarkThenValue(
        string reference,
        string value,
        bool isDnp,
        PartRole? role,
        Fitting fitting
    )
    {
        var sketch = new Sketch()
            .Part(reference, value, "A", "B")
            .Change(reference, part => part with { IsDnp = isDnp });

        Assert.Equal(
            fitting,
            (role is null ? sketch : sketch.Role(reference, role.Value)).Parts().FittingOf(reference)
        );
    }

    [Fact]
    public void FittingOf_Pattern_NeverRemovesAPartWithATap()
    {
        var parts = new Sketch()
            .Device("U1", "B:A")
            .Part("U7", "", "A")
            .Role("U*", PartRole.Unfitted)
            .Prepare()
            .Circuit.Parts;

        Assert.Equal((Fitting.Fitted, Fitting.Unfitted), (parts.FittingOf("U1"), parts.FittingOf("U7")));
    }
}
