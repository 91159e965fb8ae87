using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Data;
using static System.FormattableString;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// One board's capacitances against the reference: the single-probe test of Pendurkar's dissertation, section 2.4.1. It gives suspects,
/// which only a retest by resistance confirms.
/// </summary>
public sealed class Screening
{
    /// <param name="picofarads">One for each step of the screen: infinite for an overrange, and null where there is no reading.</param>
    /// <exception cref="InputException">The readings are too unlike the reference to be of its route.</exception>
    public Screening(ProbeData data, Reference reference, IReadOnlyList<double?> picofarads)
    {
        Data = data;
        var scale = Statistics.Scale(data.Screen, [.. reference.Steps.Select(entry => entry.Expected)], picofarads);
        if (!Statistics.IsPlausible(scale))
        {
            throw Unlike(Invariant($"The board reads {scale:0.###} times as much as the reference throughout."));
        }

        List<NetReadings> nets =
        [
            .. data
                .Screen.Zip(reference.Steps, picofarads)
                .Where(at => at.Third is not null)
                .Select(at => new NetReadings.Touch(at.First.First, at.Third!.Value / scale, at.Second.Expected, at.Second.Tolerance))
                .GroupBy(touch => touch.Pad.Net, (_, touches) => new NetReadings([.. touches]))
                .OrderBy(net => net.Net, StringComparer.Ordinal),
        ];
        var differing = nets.Count(net => net.IsHigh || net.IsLow);
        if (Statistics.AreTooMany(differing, nets.Count))
        {
            throw Unlike(
                Invariant($"{differing} of {nets.Count} nets differ from the reference, which is too many for a board with faults.")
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

    private static InputException Unlike(string cause) =>
        new(
            new Finding(Severity.Error, Reference.OtherRevision, cause)
            {
                Remedy = "Check that the readings are of this revision and route, and in the reference's unit and fixture.",
            }
        );
}
