using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Data;
using static System.FormattableString;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// One board's capacitances against the reference: the single-probe test of Pendurkar's dissertation, section 2.4.1. It
/// gives suspects, which only a retest by resistance confirms.
/// </summary>
public sealed class Screening
{
    /// <param name="picofarads">
    /// One for each step of the screen: infinite for an overrange, and null where there is no reading.
    /// </param>
    /// <exception cref="InputException">The readings are too unlike the reference to be of its route.</exception>
    public Screening(ProbeData data, Reference reference, IReadOnlyList<double?> picofarads)
    {
        Data = data;
        var scale = Statistics.Scale(data.Screen, [.. reference.Steps.Select(entry => entry.Expected)], picofarads);
        if (!Statistics.IsPlausible(scale))
        {
            throw OtherRoute(Invariant($"The board's readings are {scale:0.###} times those of the reference."));
        }

        List<NetReadings.Touch> touches = [];
        foreach (var (step, expected, reading) in data.Screen.Zip(reference.Steps, picofarads))
        {
            if (reading is not null)
            {
                touches.Add(
                    new NetReadings.Touch(step.First, reading.Value / scale, expected.Expected, expected.Tolerance)
                );
            }
        }

        var nets = touches
            .GroupBy(touch => touch.Pad.Net, (_, ofNet) => new NetReadings([.. ofNet]))
            .OrderBy(net => net.Net, StringComparer.Ordinal)
            .ToList();
        var differing = nets.Count(net => net.IsHigh || net.IsLow);
        if (Statistics.AreTooMany(differing, nets.Count))
        {
            throw OtherRoute(
                Invariant($"{differing} of {nets.Count} nets differ from the reference, ")
                    + "which is more than faults would explain."
            );
        }

        Suspicions =
        [
            .. new ShortPairing(data, reference.Tolerance, nets).Find(),
            .. nets.Where(net => net.IsLow).Select(net => OpenSuspects.Of(data, reference.Tolerance, net)),
        ];
    }

    /// <summary>The shorts and opens that the readings suggest.</summary>
    public IReadOnlyList<Fault> Suspects => [.. Suspicions.Select(suspicion => suspicion.Fault)];

    internal ProbeData Data { get; }

    internal IReadOnlyList<Suspicion> Suspicions { get; }

    private static InputException OtherRoute(string cause) =>
        new(
            new Finding(Severity.Error, Reference.OtherRevision, cause)
            {
                Remedy = "Check that the readings are from this revision, with the reference's unit and fixture.",
            }
        );
}
