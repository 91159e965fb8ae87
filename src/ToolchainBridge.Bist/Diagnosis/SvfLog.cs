using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Logs;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Reads OpenOCD's log of a BIST's SVF file. It shows only the scans that differ, and each of those holds its step's number. So a step
/// with no mismatch gave the golden signatures, provided that the log proves that it was compared.
/// </summary>
internal sealed partial class SvfLog
{
    private const int TicketBits = UserRegister.CommandStart - UserRegister.TicketStart;

    private readonly BistPlan _plan;
    private readonly string _path;

    // From TDO to TDI, each with the place of its register in a scan.
    private readonly List<(BistPart Part, int Place, int Offset)> _registers = [];

    /// <exception cref="InputException">The log is not of this plan, or shows that the parts did not hold its logic.</exception>
    public SvfLog(BistPlan plan, string path, string text)
    {
        (_plan, _path) = (plan, path);
        var places = plan.Parts.Index().ToDictionary(each => each.Item.Part, each => each.Index);
        var offset = 0;
        var chain = plan.Chain ?? throw Error("bist.other-log", "No SVF file runs this plan, so the log is of another.");
        foreach (var tap in chain.Taps.Reverse())
        {
            var part = tap.Opcode is null ? null : plan.Parts[places[tap.Part]];
            if (part is not null)
            {
                _registers.Add((part, places[tap.Part], offset));
            }

            offset += part is null ? 1 : UserRegister.Length(part);
        }

        Read(LastPlay(OpenOcdLog.Parse(text)));
    }

    public List<SignatureReading> Readings { get; } = [];

    /// <summary>What kept the test from running, and so makes the signatures meaningless; null when nothing did.</summary>
    public Fault? BlockingFault { get; private set; }

    public static bool Recognises(string text) => BistMark().IsMatch(text);

    private Play LastPlay(List<Play> plays)
    {
        if (plays.Find(play => !IsBist(play) && (play.Mismatches.Count > 0 || play.WasStopped)) is { } other)
        {
            throw Error("bist.other-log", $"The log also holds a failure of {other.File}.", "Keep the BIST's log in a file of its own.");
        }

        var runs = plays.FindAll(IsBist);
        if (runs.Count == 0)
        {
            throw Error("bist.not-played", "The log shows no BIST being played.", "See what OpenOCD reported before it stopped.");
        }

        return runs[^1].Fingerprint == _plan.Id ? runs[^1]
            : runs[^1].Fingerprint is { } id
                ? throw Error("bist.other-log", $"This log is of plan {id}, not of this one.", "Give the revision that was played.")
            : throw Error("bist.other-log", "The log does not say which plan it is of.", "Play it by tbridge_test, or without quiet.");

        static bool IsBist(Play play) => play.File is null || BistMark().IsMatch($"svf processing file: \"{play.File}\"");
    }

    private void Read(Play play)
    {
        Dictionary<int, BitFields> errors = [];
        foreach (var mismatch in play.Mismatches.TakeWhile(mismatch => mismatch.Mask is not null))
        {
            var (want, error) = (new BitFields(mismatch.Want), new BitFields((mismatch.Read ^ mismatch.Want) & mismatch.Mask!.Value));
            var step = (int)want.At(_registers[0].Offset + UserRegister.TicketStart, TicketBits);
            BlockingFault = IsOfRegisters(want) ? Stopped(step, error) : BrokenChain();
            if (BlockingFault is not null)
            {
                return;
            }

            errors[step] = error;
        }

        var isWhole = play.Totals == (_plan.Chain!.Statements, errors.Count);

        // With mismatches lost from the log, or after its last one, a step that it does not mention may have failed.
        var known = isWhole ? _plan.Steps : _plan.Steps.Where(step => errors.ContainsKey(step.Number) || IsBeforeTheEnd(step));
        foreach (var step in known)
        {
            Readings.AddRange(ReadingsOf(step, errors.GetValueOrDefault(step.Number) ?? new BitFields(0)));
        }

        bool IsBeforeTheEnd(BistStep step) => play is { Totals: null, File: not null } && errors.Keys.Any(later => later > step.Number);
    }

    private IEnumerable<SignatureReading> ReadingsOf(BistStep step, BitFields error)
    {
        foreach (var (part, _, offset) in _registers.Where(each => each.Part.Misr is not null).OrderBy(each => each.Place))
        {
            var (start, width) = (offset + UserRegister.SignatureStart, part.Misr!.Width);
            yield return new SignatureReading(step, part, error.At(start, width), error.At(start + width, width))
            {
                MissedPulses = (int)error.At(offset + UserRegister.CommandStart, UserRegister.StartNets),
            };
        }
    }

    private bool IsOfRegisters(BitFields want) =>
        _registers.TrueForAll(each => (int)want.At(each.Offset, UserRegister.KeyBits) == UserRegister.Key(_plan, each.Part));

    /// <summary>A register of another length displaces all that follow it, so only the wrong one nearest TDO is certain.</summary>
    private Fault? Stopped(int step, BitFields error)
    {
        if (_registers.Find(each => error.At(each.Offset, UserRegister.KeyBits) != 0) is ({ } wrong, _, var offset))
        {
            if (step > 0)
            {
                var message = $"{wrong.Part} stopped answering in step {step}: it lost its power or its logic, or the chain is unsteady.";
                return new Fault(FaultKind.BrokenChain, [], [], message);
            }

            var remedy = $"Load bist_top_{wrong.Identifier} of plan {_plan.Id} into it. Parts nearer TDI can be checked only then.";
            throw error.At(offset, UserRegister.MarkBits) == 0
                ? Error("bist.other-plan", $"{wrong.Part} holds the BIST of another plan, or of another part.", remedy)
                : Error("bist.not-loaded", $"No BIST answers in {wrong.Part}, so the board was not tested.", remedy);
        }

        var busy = _registers.Where(each => error.At(each.Offset + UserRegister.KeyBits, 1) != 0).Select(each => each.Part).ToList();
        return busy.Count > 0 ? NoClock(busy)
            : _registers.Exists(each => error.At(each.Offset, UserRegister.CommandStart) != 0) ? BrokenChain()
            : null;
    }

    private static Fault BrokenChain() =>
        new(FaultKind.BrokenChain, [], [], "The scan chain is broken, or holds other parts. Its infrastructure test tells where.");

    private Fault NoClock(List<BistPart> parts)
    {
        var pins = parts.SelectMany(part => part.ControlPins, (part, pin) => (Name: $"{part.Part}.{pin.Number}", pin.Net)).ToList();
        return new Fault(
            FaultKind.Unexplained,
            [.. pins.Select(pin => pin.Net).OfType<string>().Distinct()],
            [.. pins.Select(pin => pin.Name)],
            FormattableString.Invariant(
                $"The test clock does not reach {Phrases.List(parts.Select(part => part.Part))}, or is far below {_plan.ClockMhz} MHz."
            )
        );
    }

    private InputException Error(string code, string message, string? remedy = null) =>
        new(new Finding(Severity.Error, code, message) { File = _path, Remedy = remedy });

    [GeneratedRegex(@"tbridge bist [0-9a-f]{8}\b|svf processing file: "".*\.bist(-check)?\.svf""")]
    private static partial Regex BistMark();
}
