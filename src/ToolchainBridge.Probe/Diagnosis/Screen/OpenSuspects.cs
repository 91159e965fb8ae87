using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// Describes a net that reads low. Where several of its pads are touched, those on one piece of copper read alike.
/// </summary>
internal static class OpenSuspects
{
    public static Suspicion Of(ProbeData data, Tolerance tolerance, NetReadings net)
    {
        var pins = data.PadsOf[net.Net].Where(pad => !pad.IsVia).ToList();
        var untouched = pins.GroupBy(pad => pad.Name).FirstOrDefault(pin => pin.All(pad => pad.Reach == Sides.None));
        return new Suspicion(FaultOf(net, tolerance, pins), [net])
        {
            Doubt = untouched is null ? null : $"{untouched.Key} cannot be touched",
        };
    }

    private static Fault FaultOf(NetReadings net, Tolerance tolerance, List<TestPad> pins)
    {
        var highest = net.Touches.Max(touch => touch.Picofarads);
        var allowed = double.IsFinite(highest) ? tolerance.At(highest) : 0;
        var isCutOff = net.Touches.ToLookup(
            touch => touch.IsLow && !Statistics.AreWithin(touch.Picofarads, highest, allowed),
            touch => touch.Pad
        );
        if (isCutOff[true].Any())
        {
            return Opens.CutOff(net.Net, [.. isCutOff[true]], [.. isCutOff[false]], "seems open");
        }

        var fault = Opens.At(
            FaultKind.Open,
            net.Net,
            pins.Count > 0 ? pins : [net.Lowest.Pad],
            $"{net.Net} seems open: {net.Lowest.Describe()}."
        );
        return fault with { Alternatives = ["The probe made poor contact."] };
    }
}
