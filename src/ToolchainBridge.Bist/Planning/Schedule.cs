using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// The steps of the test, with their golden signatures. They follow the flow of Pendurkar, section 7.1, but none
/// depends on the result of another, so a tester can play them from a fixed list. Their number does not grow with the
/// number of parts.
/// </summary>
internal sealed class Schedule(IReadOnlyList<BistPart> parts, Stimulus stimulus, int cycles)
{
    private readonly WalkingSignatures _walking = new(stimulus.Turns);

    // The global MISR runs at speed along the control chain, which only parts with control pins have.
    private readonly bool _hasGlobalMisr = parts.All(part => part.Access == BistAccess.Pins);

    /// <summary>
    /// Two bits give the mode, one runs the generator and one selects the global MISR. Each cut after the first adds a
    /// bit.
    /// </summary>
    public static int CommandBits(BistPart part) => 3 + (part.Misr?.Cuts ?? 1);

    /// <summary>
    /// Behind TAPs, the id is also what proves that the right logic is loaded, so it covers each pin's job too.
    /// </summary>
    public static string Id(IEnumerable<BistStep> steps, IEnumerable<BistPart> parts)
    {
        var pins = parts
            .Where(part => part.Access != BistAccess.Pins)
            .SelectMany(
                part => part.Pins,
                (part, pin) => $"{part.Part} {pin.Number} {pin.Role} {pin.Turn} {pin.StartSlot}"
            );
        var text = string.Join(
            ' ',
            steps.SelectMany(step => step.Parts).Select(part => $"{part.Command} {part.Golden}").Concat(pins)
        );
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];
    }

    /// <summary>The parts whose generators run while the others rest; empty when all run.</summary>
    public static IReadOnlyList<string> LocalGenerators(BistStep step) =>
        step.LocalGenerator is { } one ? [one] : step.GeneratorGroup ?? [];

    public List<BistStep> Steps(CancellationToken cancellation)
    {
        var chainBits = parts.Sum(part => CommandBits(part) + (2 * (part.Misr?.Width ?? 0)));
        List<BistStep> steps = [];
        foreach (var step in StepsWithoutSignatures())
        {
            cancellation.ThrowIfCancellationRequested();
            var length = step.Mode == BistMode.Catastrophic ? WalkingPattern.Cycles(stimulus.Turns) : cycles;

            // A step shifts the commands in, starts, takes two cycles a turn to bring every line low, runs its
            // patterns, and shifts the signatures out.
            steps.Add(
                step with
                {
                    Number = steps.Count + 1,
                    Cycles = chainBits + 1 + (2 * stimulus.Turns) + length + chainBits,
                    Parts = step.Mode == BistMode.Catastrophic ? WalkingAnswers(step) : PerformanceAnswers(step),
                }
            );
        }

        return steps;
    }

    private static string Command(BistPart part, BistStep step, bool generates)
    {
        bool[] head =
        [
            step.Mode == BistMode.Performance,
            step.Mode == BistMode.Catastrophic,
            generates,
            step.GlobalMisr,
        ];
        var cuts = Enumerable.Range(1, CommandBits(part) - head.Length).Reverse().Select(cut => cut == step.Cut);
        return string.Concat(head.Concat(cuts).Select(bit => bit ? '1' : '0'));
    }

    private IEnumerable<BistStep> StepsWithoutSignatures()
    {
        yield return new BistStep(0, BistMode.Catastrophic, 0);
        yield return new BistStep(0, BistMode.Performance, 0) { GlobalMisr = _hasGlobalMisr };

        var cuts = Enumerable.Range(0, parts.Max(part => part.Misr?.Cuts ?? 1)).ToList();
        var diagnosis = cuts.Skip(1)
            .Select(cut => new BistStep(0, BistMode.Catastrophic, cut))
            .Concat(cuts.Skip(_hasGlobalMisr ? 0 : 1).Select(cut => new BistStep(0, BistMode.Performance, cut)))
            .Concat(AggressorSteps());
        foreach (var step in diagnosis)
        {
            yield return step with
            {
                DiagnosisOnly = true,
            };
        }
    }

    private IEnumerable<BistStep> AggressorSteps()
    {
        var groups = AggressorGroups.Of(parts);
        foreach (var group in groups)
        {
            var step = new BistStep(0, BistMode.Performance, 0);
            step = group is [var one] ? step with { LocalGenerator = one } : step with { GeneratorGroup = group };
            yield return step;
            if (_hasGlobalMisr && groups.TrueForAll(each => each.Count == 1))
            {
                yield return step with
                {
                    GlobalMisr = true,
                };
            }
        }
    }

    private List<PartStep> WalkingAnswers(BistStep step)
    {
        return
        [
            .. parts.Select(part => new PartStep(
                part.Part,
                Command(part, step, false),
                part.Misr is null ? null : Golden(part.Misr)
            )),
        ];

        string Golden(SignatureRegister register)
        {
            var misr = new Misr(register);
            var (first, second) = misr.Combine(step.Cut, input => _walking.Of(register, input.Cell, input.Turn));
            return misr.Format(first, second);
        }
    }

    private List<PartStep> PerformanceAnswers(BistStep step)
    {
        var running = (LocalGenerators(step) is [_, ..] local ? local : parts.Select(part => part.Part)).ToHashSet();
        var sent = stimulus
            .Lines.Where(line => running.Contains(line.Path.Driver.Part))
            .ToDictionary(line => line.Turn, line => line.Trace.Levels);
        List<PartStep> answers = [];
        Waveform? carry = null;
        foreach (var part in parts)
        {
            string? golden = null;
            if (part.Misr is { } register)
            {
                var misr = new Misr(register);
                var (first, between) = misr.Run(half: 0, step.Cut, sent, step.GlobalMisr ? carry : null, cycles);
                (var second, carry) = misr.Run(half: 1, step.Cut, sent, step.GlobalMisr ? between : null, cycles);
                golden = misr.Format(first, second);
            }

            answers.Add(new PartStep(part.Part, Command(part, step, running.Contains(part.Part)), golden));
        }

        return answers;
    }
}
