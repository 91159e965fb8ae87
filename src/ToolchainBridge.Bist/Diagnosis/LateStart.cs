using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// A delay on a part's only start net makes that part late, and those that take their start from it. The net then reads well, and the
/// others to and from those parts do not. This tries each such net, for one that gives exactly the walking signatures that were read.
/// </summary>
internal sealed class LateStart(BistPlan plan, List<SignatureReading> readings)
{
    private readonly WalkingSignatures _walking = new(plan.Turns);
    private readonly List<SignatureReading> _walked = readings.FindAll(reading => reading.Step.Mode == BistMode.Catastrophic);

    private readonly ILookup<int?, string> _drivers = plan
        .Parts.SelectMany(part => part.Pins.Where(pin => pin.Role == PinRole.Drive), (part, pin) => (pin.Turn, part.Part))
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

        var fits = _followers
            .Where(each => each.Inputs is [var only] && (Fits(only.Turn, at: null) || Fits(only.Turn, each.Part)))
            .Select(each => (each.Inputs[0].Turn, Pin: $"{each.Part}.{each.Inputs[0].Number}"))
            .ToList();
        if (fits.Count == 0)
        {
            return faults;
        }

        // Where one other net closes the loop, a delay on either gives the same signatures.
        var rival = faults is [{ Kind: FaultKind.Delay } one] ? one : null;
        var nets = plan.Nets.Where(net => fits.Exists(fit => fit.Turn == net.Turn) || rival?.Nets.Contains(net.Name) == true).ToList();
        List<string> names = [.. nets.DistinctBy(net => net.Turn).Select(net => net.Name)];
        return
        [
            new Fault(
                FaultKind.Delay,
                [.. nets.Select(net => net.Name)],
                [.. nets.Select(net => net.Driver!).Union(fits.Select(fit => fit.Pin)).Union(rival?.Pins ?? [])],
                $"{(names is [var name] ? name : $"One of {Phrases.List(names)}")} arrives a clock cycle late."
            ),
        ];
    }

    /// <param name="at">The one part at which the net is late; null for all that read it.</param>
    private bool Fits(int? delayed, string? at)
    {
        HashSet<string> late = [];
        foreach (var (part, _) in _followers.Where(each => each.Inputs.All(pin => Arrival(pin.Turn, each.Part) > 0)))
        {
            late.Add(part);
        }

        return _walked.TrueForAll(reading =>
        {
            var (register, part) = (reading.Part.Misr!, reading.Part.Part);
            var (misr, halves) = (new Misr(register), new ulong[2]);
            foreach (var input in register.Inputs)
            {
                var lateness = Arrival(input.Turn, part) - (late.Contains(part) ? 1 : 0);
                halves[misr.HalfOf(input.Code, reading.Step.Cut)] ^=
                    _walking.Of(register, input.Cell, input.Turn) ^ _walking.Of(register, input.Cell, input.Turn, lateness);
            }

            return (halves[0], halves[1]) == (reading.First, reading.Second);
        });

        int Arrival(int? turn, string part) =>
            (_drivers[turn].Any(late.Contains) ? 1 : 0) + (turn == delayed && (at ?? part) == part ? 1 : 0);
    }
}
