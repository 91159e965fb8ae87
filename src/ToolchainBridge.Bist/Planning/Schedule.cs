using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// The steps of the test, with their golden signatures. They follow the flow of Pendurkar, section 7.1, but none depends on the result
/// of another, so a tester can play them from a fixed list.
/// </summary>
internal sealed class Schedule(IReadOnlyList<BistPart> parts, Stimulus stimulus, int cycles)
{
    /// <summary>Two for the mode, one to run the generator and one for the global MISR; then one for each cut after the first.</summary>
    public static int CommandBits(BistPart part) => 3 + (part.Misr?.Cuts ?? 1);

    public static string Id(IEnumerable<BistStep> steps)
    {
        var text = string.Join(' ', steps.SelectMany(step => step.Parts).Select(part => $"{part.Command} {part.Golden}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];
    }

    public List<BistStep> Steps(CancellationToken cancellation)
    {
        var walking = stimulus.Lines.ToDictionary(line => line.Turn, line => WalkingPattern.Of(line.Turn, stimulus.Turns));
        var chain = parts.Sum(part => CommandBits(part) + (2 * (part.Misr?.Width ?? 0)));
        return
        [
            .. Outline()
                .Select(
                    (step, index) =>
                    {
                        cancellation.ThrowIfCancellationRequested();
                        var isWalking = step.Mode == BistMode.Catastrophic;
                        var sent = isWalking
                            ? walking
                            : stimulus
                                .Lines.Where(line => step.LocalGenerator is null || step.LocalGenerator == line.Link.Driver.Part)
                                .ToDictionary(line => line.Turn, line => line.Trace.Levels);
                        var length = isWalking ? WalkingPattern.Cycles(stimulus.Turns) : cycles;

                        // Commands in, the start, two cycles a turn to bring every line low, the patterns, and signatures out.
                        return step with
                        {
                            Number = index + 1,
                            Cycles = chain + 1 + (2 * stimulus.Turns) + length + chain,
                            Parts = Answers(step, sent, length),
                        };
                    }
                ),
        ];
    }

    private IEnumerable<BistStep> Outline()
    {
        yield return new BistStep(0, BistMode.Catastrophic, 0);
        yield return new BistStep(0, BistMode.Performance, 0) { GlobalMisr = true };

        var cuts = Enumerable.Range(0, parts.Max(part => part.Misr?.Cuts ?? 1)).ToList();
        var local = parts
            .Where(part => part.Generator is not null)
            .SelectMany(
                _ => (bool[])[false, true],
                (part, isGlobal) => new BistStep(0, BistMode.Performance, 0) { LocalGenerator = part.Part, GlobalMisr = isGlobal }
            );
        var diagnosis = cuts.Skip(1)
            .Select(cut => new BistStep(0, BistMode.Catastrophic, cut))
            .Concat(cuts.Select(cut => new BistStep(0, BistMode.Performance, cut)))
            .Concat(local);
        foreach (var step in diagnosis)
        {
            yield return step with
            {
                DiagnosisOnly = true,
            };
        }
    }

    private List<PartStep> Answers(BistStep step, Dictionary<int, Waveform> sent, int length)
    {
        List<PartStep> answers = [];
        Waveform? carry = null;
        foreach (var part in parts)
        {
            string? golden = null;
            if (part.Misr is { } register)
            {
                var misr = new Misr(register);
                var (first, between) = misr.Run(half: 0, step.Cut, sent, step.GlobalMisr ? carry : null, length);
                (var second, carry) = misr.Run(half: 1, step.Cut, sent, step.GlobalMisr ? between : null, length);
                golden = misr.Format(first, second);
            }

            answers.Add(new PartStep(part.Part, Command(part, step), golden));
        }

        return answers;
    }

    private static string Command(BistPart part, BistStep step)
    {
        var generates = step.Mode == BistMode.Performance && (step.LocalGenerator ?? part.Part) == part.Part;
        bool[] head = [step.Mode == BistMode.Performance, step.Mode == BistMode.Catastrophic, generates, step.GlobalMisr];
        var cuts = Enumerable.Range(1, CommandBits(part) - head.Length).Reverse().Select(cut => cut == step.Cut);
        return string.Concat(head.Concat(cuts).Select(bit => bit ? '1' : '0'));
    }
}
