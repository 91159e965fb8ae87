using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Tests.Bist;

internal static class BistSketches
{
    /// <summary>A family whose fabric reaches every signal pin of a sketched device.</summary>
    public static PartFamily AnyFpga { get; } =
        new()
        {
            Kind = FamilyKind.Fpga,
            Access = BistAccess.Jtagg,
            Constraints = ConstraintFormat.Lpf,
            FabricPorts = "IO[0-9]+",
            Lvds = "LVDS",
        };

    /// <summary>
    /// Two FPGAs with the nets A and B between them, and more pins as given. The first of those is pin 11.
    /// </summary>
    public static Sketch Pair(string first = "", string second = "", PartFamily family = null) =>
        new Sketch().Fpga("U1", $"B:A B:B {first}", family).Fpga("U2", $"B:A B:B {second}", family);

    /// <param name="pins">As <see cref="Sketch.Device"/> takes them, with blanks between.</param>
    public static Sketch Fpga(this Sketch sketch, string reference, string pins, PartFamily family = null)
    {
        var own = (family ?? AnyFpga) with { Name = reference, Numbers = [$"CHIP_{reference}_"] };
        sketch.Library = sketch.Library.With([("own.json", new PartModelFile { Families = [own] })]);
        return sketch.Device(reference, pins.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    public static Sketch Oscillator(this Sketch sketch, string reference, string value, string net) =>
        sketch.Part(reference, value, "+3V3", "GND", net, "+3V3");

    public static BistPlan Bist(this Sketch sketch, BistSettings settings = null)
    {
        var board = sketch.Prepare();
        var quick = (settings ?? new BistSettings()) with { Cycles = 255 };
        return BistStage.Plan(board, ScanPlanner.Plan(board).Chains, quick, activity: null, cache: null, default);
    }

    public static string Pins(string stem, int count) =>
        string.Join(' ', Enumerable.Range(0, count).Select(bit => $"B:{stem}{bit}"));

    public static BistPart Of(this BistPlan plan, string part) => plan.Parts.Single(each => each.Part == part);

    public static ControlPin Clock(this BistPart part) => part.ControlPins.Single(pin => pin.Port == "bist_clk");

    public static IEnumerable<string> PartNames(this BistPlan plan) =>
        plan.Parts.Select(part => part.Part).Order(StringComparer.Ordinal);

    public static IEnumerable<string> Tested(this BistPlan plan) =>
        plan.Nets.Where(net => net.IsTested).Select(net => net.Name);

    public static string WhyNot(this BistPlan plan, string net) =>
        plan.Nets.Single(each => each.Name == net).Exclusion?.Code;

    public static IEnumerable<string> Codes(this BistPlan plan) => plan.Findings.Select(finding => finding.Code);

    public static void AssertCondition(this BistPlan plan, string text) =>
        Assert.Contains(text, string.Join('\n', plan.Conditions), StringComparison.Ordinal);
}
