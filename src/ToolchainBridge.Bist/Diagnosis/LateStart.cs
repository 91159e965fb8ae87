using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// A delay on a part's only start net makes that part start late, and with it the parts that it starts. The delayed net
/// is then read correctly, while the other nets to and from those parts are not. This class looks for a start net whose
/// delay would give exactly the walking signatures that were read.
/// </summary>
internal sealed class LateStart(BistPlan plan, List<SignatureReading> readings)
{
    private readonly WalkingSignatures _walking = new(plan.Turns);
    private readonly List<SignatureReading> _walked = readings.FindAll(reading =>
        reading.Step.Mode == BistMode.Catastrophic
    );

    private readonly ILookup<int?, string> _drivers = plan
        .Parts.SelectMany(
            part => part.Pins.Where(pin => pin.Role == PinRole.Drive),
            (part, pin) => (pin.Turn, part.Part)
        )
        .ToLookup(each => each.Turn, each => each.Part);

    // Every part comes after those from which it takes its start.
    private readonly List<(string Part, IReadOnlyList<BistPin> Inputs)> _followers =
    [
        .. plan
            .Parts.Select(part => (part.Part, Inputs: UserRegister.StartInputs(part)))
            .Where(each => each.Inputs.Count > 0)
            .OrderBy(each => each.Inputs[^1].StartSlot),
    ];

    /// <param name="faults">What the signatures show if all parts were in step.</param>
    public List<Fault> Correct(List<Fault> faults)
    {
        if (!_walked.Exists(reading => reading.Fails))
        {
            return faults;
        }

        List<(int? Turn, string Pin)> fits = [];
        foreach (var (part, inputs) in _followers)
        {
            if (inputs is [var only] && (DelayFits(only.Turn, onlyAt: null) || DelayFits(only.Turn, onlyAt: part)))
            {
                fits.Add((only.Turn, $"{part}.{only.Number}"));
            }
        }

        if (fits.Count == 0)
        {
            return faults;
        }

        // Where one other net closes the loop, a delay on either gives the same signatures.
        var rival = faults is [{ Kind: FaultKind.Delay } one] ? one : null;
        var nets = plan
            .Nets.Where(net => fits.Exists(fit => fit.Turn == net.Turn) || rival?.Nets.Contains(net.Name) == true)
            .ToList();
        List<string> names = [.. nets.DistinctBy(net => net.Turn).Select(net => net.Name)];
        var subject = names is [var name] ? name : $"One of {Prose.List(names)}";
        var pins = nets.Select(net => net.Driver!).Union(fits.Select(fit => fit.Pin)).Union(rival?.Pins ?? []);
        return
        [
            new Fault(
                FaultKind.Delay,
                [.. nets.Select(net => net.Name)],
                [.. pins],
                $"{subject} arrives a clock cycle late."
            ),
        ];
    }

    /// <summary>Whether a delay of one cycle on a net would give every walking signature that was read.</summary>
    /// <param name="onlyAt">The one part at which the net is late; null for all that read it.</param>
    private bool DelayFits(int? delayedTurn, string? onlyAt)
    {
        HashSet<string> lateParts = [];
        foreach (var (part, inputs) in _followers)
        {
            // A part follows its earliest start pulse.
            if (inputs.All(pin => CyclesLate(pin.Turn, part) > 0))
            {
                lateParts.Add(part);
            }
        }

        return _walked.TrueForAll(reading => ExpectedError(reading) == (reading.First, reading.Second));

        int CyclesLate(int? turn, string receiver)
        {
            var isDriverLate = _drivers[turn].Any(lateParts.Contains);
            var isNetLate = turn == delayedTurn && (onlyAt is null || onlyAt == receiver);
            return (isDriverLate ? 1 : 0) + (isNetLate ? 1 : 0);
        }

        (ulong First, ulong Second) ExpectedError(SignatureReading reading)
        {
            var register = reading.Part.Misr!;
            var ownLateness = lateParts.Contains(reading.Part.Part) ? 1 : 0;
            return new Misr(register).Combine(reading.Step.Cut, ErrorOf);

            ulong ErrorOf(SignatureInput input)
            {
                var lateness = CyclesLate(input.Turn, reading.Part.Part) - ownLateness;
                return _walking.Of(register, input.Cell, input.Turn)
                    ^ _walking.Of(register, input.Cell, input.Turn, lateness);
            }
        }
    }
}
