using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Diagnoses a board whose parts start by pulses on tested nets. A part that received no pulse ran out of step, which
/// makes good nets look faulty. From such a step, only the faults on the start nets themselves are believed.
/// </summary>
internal sealed class StartFaults(BistPlan plan, List<SignatureReading> readings)
{
    private readonly ILookup<int?, BistNet> _nets = plan.Nets.ToLookup(net => net.Turn);

    private readonly HashSet<int> _outOfStep =
    [
        .. readings.Where(MissedEveryPulse).Select(reading => reading.Step.Number),
    ];

    public bool MayHideOthers => _outOfStep.Count > 0;

    public List<Fault> Find()
    {
        var inStep = readings.FindAll(reading => !_outOfStep.Contains(reading.Step.Number));
        var faults = new LateStart(plan, inStep).Correct(new FaultFinder(plan, inStep).Find());
        var withoutPulse = readings
            .Where(reading => reading.MissedPulses != 0)
            .SelectMany(InputsWithoutPulse)
            .Distinct()
            .GroupBy(input => input.Turn, input => input.Pin)
            .ToList();
        var exact = MayHideOthers ? new FaultFinder(plan, readings).Find().FindAll(IsExact) : [];
        foreach (var pins in withoutPulse)
        {
            var net = _nets[pins.Key].First();
            if (!faults.Exists(fault => fault.Nets.Contains(net.Name)))
            {
                var named = exact.Find(fault => fault.Nets.Contains(net.Name) && pins.Any(fault.Pins.Contains));
                faults.Add(named ?? NoPulse(net, [.. pins]));
            }
        }

        return faults;
    }

    private static bool MissedEveryPulse(SignatureReading reading) =>
        reading.MissedPulses != 0 && reading.MissedPulses == (1 << UserRegister.StartInputs(reading.Part).Count) - 1;

    private static IEnumerable<(int? Turn, string Pin)> InputsWithoutPulse(SignatureReading reading) =>
        UserRegister
            .StartInputs(reading.Part)
            .Where((_, bit) => ((reading.MissedPulses >> bit) & 1) == 1)
            .Select(pin => (pin.Turn, $"{reading.Part.Part}.{pin.Number}"));

    /// <summary>
    /// Whether a fault is of a kind that being out of step cannot imitate. One cycle out of step makes nets look late,
    /// and two cycles make each net look like the next.
    /// </summary>
    private static bool IsExact(Fault fault) =>
        fault.Kind
            is FaultKind.StuckLow
                or FaultKind.StuckHigh
                or FaultKind.Open
                or FaultKind.WiredAnd
                or FaultKind.WiredOr;

    private Fault NoPulse(BistNet net, List<string> pins) =>
        new(
            FaultKind.Unexplained,
            [.. _nets[net.Turn].Select(each => each.Name)],
            [net.Driver!, .. pins],
            $"{net.Name} does not carry the start pulse from {net.Driver} to {Prose.List(pins)}. "
                + "The net is stuck, open, shorted or slow."
        );
}
