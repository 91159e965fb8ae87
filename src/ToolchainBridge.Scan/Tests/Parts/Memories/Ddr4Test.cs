using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// DDR4 in its connectivity test mode, where each output is the parity of some inputs. It is static, and within
/// specification.
/// </summary>
internal sealed class Ddr4Test(Harness harness) : IPartTest
{
    private const double ResetSeconds = 200e-6;

    /// <summary>tCT_Enable and tCT_Valid.</summary>
    private const double SettleSeconds = 200e-9;

    private static readonly Stem[] Inputs =
    [
        Stem.A,
        Stem.Ba,
        Stem.Bg,
        Stem.Act,
        Stem.Par,
        Stem.Alert,
        Stem.Clk,
        Stem.Cke,
        Stem.Odt,
        Stem.Dm,
    ];

    public Script Write()
    {
        var outputs = Connect();
        var script = new Script(harness);
        script.Set(Stem.Reset, true);
        script.Set(Stem.Ten, false);
        script.Set(Stem.Cs, false);
        script.Step();

        script.Purpose = "enter the connectivity test mode";
        Apply(script, high: null);
        script.Step(ResetSeconds);
        script.Set(Stem.Reset, false);
        script.Step(ResetSeconds);
        script.Set(Stem.Ten, true);
        script.Step(SettleSeconds);
        script.Set(Stem.Cs, true);

        script.Purpose = "walk a one over the inputs";
        var lines = Inputs
            .SelectMany(script.Driven)
            .Where(pin => pin.Role is not { Stem: Stem.Clk, IsLow: true })
            .Select(pin => pin.Line)
            .Distinct();
        foreach (var high in lines.Prepend(null))
        {
            Apply(script, high);
            script.Step(SettleSeconds);
            script.Observe(outputs);
        }

        script.Purpose = "leave it in reset";
        script.Set(Stem.Cs, false);
        Apply(script, high: null);
        script.Step(SettleSeconds);
        script.Set(Stem.Ten, false);
        script.Step(SettleSeconds);
        script.Set(Stem.Reset, true);
        script.Step();
        return script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new Ddr4Response(pins);

    public ulong Reach(PinSet pins, RolePin open) =>
        open.Role.Stem is Stem.D or Stem.Dqs ? pins.Where(pin => pin == open) : Ddr4Response.OutputsFedBy(pins, open);

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        ["This test uses the connectivity test mode, " + "which stays within the data sheet at any TCK."];

    /// <summary>Every input low but one. The clock's halves stay opposite, since a termination joins them.</summary>
    private static void Apply(Script script, PartLine? high)
    {
        foreach (var (_, line) in Inputs.SelectMany(script.Driven))
        {
            script.Set(line, line == high);
        }

        script.Set(Stem.Clk, high?.Role.Stem == Stem.Clk);
    }

    private List<PartLine> Connect()
    {
        if (harness.Parts.Any(part => part.Facts.ConnectivityTest != true))
        {
            throw new UntestableException(
                "no-query",
                "its model does not say that it has the usual connectivity test mode",
                "If its data sheet gives the same equations as docs/part-tests.md, "
                    + "give its model the fact \"connectivityTest\"."
            );
        }

        harness.Drive(Stem.Ten);
        harness.Drive(Stem.Reset);
        harness.Drive(Stem.Cs);
        if (harness.Chain.Limits.Chain < 2)
        {
            throw new UntestableException(
                "switching-limit",
                "the two halves of its clock must switch together",
                "Raise scan.ssol to 2 or more."
            );
        }

        foreach (var pin in Inputs.SelectMany(harness.Pins))
        {
            _ = harness.TryDrive(pin) ?? harness.TryConstant(pin);
        }

        return
        [
            .. harness
                .Pins(Stem.D)
                .Concat(harness.Pins(Stem.Dqs))
                .Select(pin => harness.TryRead(pin))
                .OfType<PartLine>(),
        ];
    }
}
