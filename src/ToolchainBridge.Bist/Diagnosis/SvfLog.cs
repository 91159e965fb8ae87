using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Logs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Reads OpenOCD's log of a BIST's SVF file. It shows only the scans that differ, and each of those holds its step's
/// number. So a step with no mismatch gave the golden signatures, provided that the log proves that it was compared.
/// </summary>
internal sealed partial class SvfLog
{
    private const int TicketBits = UserRegister.CommandStart - UserRegister.TicketStart;

    private readonly BistPlan _plan;
    private readonly string _path;

    // The user registers from TDO to TDI, each with its part's place in the plan and its own offset in a scan.
    private readonly List<(BistPart Part, int Place, int Offset)> _registers = [];

    /// <exception cref="InputException">
    /// The log is not of this plan, or shows that the parts did not hold its logic.
    /// </exception>
    public SvfLog(BistPlan plan, string path, string text)
    {
        _plan = plan;
        _path = path;
        var places = plan.Parts.Index().ToDictionary(each => each.Item.Part, each => each.Index);
        var offset = 0;
        var chain = plan.Chain
            ?? throw Error("bist.other-log", "No SVF file runs this plan, so the log belongs to another plan.");
        foreach (var tap in chain.Taps.Reverse())
        {
            if (tap.Opcode is null)
            {
                // This TAP stays in BYPASS.
                offset++;
                continue;
            }

            var part = plan.Parts[places[tap.Part]];
            _registers.Add((part, places[tap.Part], offset));
            offset += UserRegister.Length(part);
        }

        Read(LastPlay(OpenOcdLog.Parse(text)));
    }

    public List<SignatureReading> Readings { get; } = [];

    /// <summary>
    /// What kept the test from running, and so makes the signatures meaningless; null when nothing did.
    /// </summary>
    public Fault? BlockingFault { get; private set; }

    public static bool Recognises(string text) => BistMark().IsMatch(text);

    private Play LastPlay(List<Play> plays)
    {
        if (plays.Find(play => !IsBist(play) && (play.Mismatches.Count > 0 || play.WasStopped)) is { } other)
        {
            throw Error(
                "bist.other-log",
                $"The log also holds a failure of {other.File}.",
                "Keep the BIST's log in a file of its own."
            );
        }

        var runs = plays.FindAll(IsBist);
        if (runs.Count == 0)
        {
            throw Error(
                "bist.not-played",
                "The log shows no BIST being played.",
                "Read the errors that OpenOCD logged before it stopped."
            );
        }

        var last = runs[^1];
        if (last.Fingerprint is null)
        {
            throw Error(
                "bist.other-log",
                "The log does not say which plan was played.",
                "Run the test with tbridge_test, or leave out the svf command's quiet option."
            );
        }

        if (last.Fingerprint != _plan.Id)
        {
            throw Error(
                "bist.other-log",
                $"This log belongs to plan {last.Fingerprint}, not to this one.",
                "Diagnose it with the revision that was played."
            );
        }

        return last;

        static bool IsBist(Play play) =>
            play.File is null || BistMark().IsMatch($"svf processing file: \"{play.File}\"");
    }

    private void Read(Play play)
    {
        Dictionary<int, BitFields> errors = [];
        foreach (var mismatch in play.Mismatches.TakeWhile(mismatch => mismatch.Mask is not null))
        {
            var want = new BitFields(mismatch.Want);
            var error = new BitFields((mismatch.Read ^ mismatch.Want) & mismatch.Mask!.Value);
            var step = (int)want.At(_registers[0].Offset + UserRegister.TicketStart, TicketBits);
            BlockingFault = IsScanOfUserRegisters(want) ? BlockingFaultIn(step, error) : BrokenChain();
            if (BlockingFault is not null)
            {
                return;
            }

            errors[step] = error;
        }

        var isLogComplete = play.Totals == (_plan.Chain!.Statements, errors.Count);

        // With mismatches lost from the log, or after its last one, a step that it does not mention may have failed.
        var known = isLogComplete
            ? _plan.Steps
            : _plan.Steps.Where(step => errors.ContainsKey(step.Number) || IsBeforeTheEnd(step));
        foreach (var step in known)
        {
            Readings.AddRange(ReadingsOf(step, errors.GetValueOrDefault(step.Number) ?? new BitFields(0)));
        }

        bool IsBeforeTheEnd(BistStep step) =>
            play is { Totals: null, File: not null } && errors.Keys.Any(later => later > step.Number);
    }

    private IEnumerable<SignatureReading> ReadingsOf(BistStep step, BitFields error)
    {
        foreach (
            var (part, _, offset) in _registers.Where(each => each.Part.Misr is not null).OrderBy(each => each.Place)
        )
        {
            var start = offset + UserRegister.SignatureStart;
            var width = part.Misr!.Width;
            yield return new SignatureReading(step, part, error.At(start, width), error.At(start + width, width))
            {
                MissedPulses = (int)error.At(offset + UserRegister.CommandStart, UserRegister.StartNets),
            };
        }
    }

    private bool IsScanOfUserRegisters(BitFields want) =>
        _registers.TrueForAll(each =>
            (int)want.At(each.Offset, UserRegister.KeyBits) == UserRegister.Key(_plan, each.Part)
        );

    /// <summary>
    /// Looks at the bits before the signatures. Null when they are right, so that only signatures differ.
    /// </summary>
    private Fault? BlockingFaultIn(int step, BitFields error)
    {
        // A register of another length displaces all that follow it, so only the wrong key nearest TDO is certain.
        foreach (var (part, _, offset) in _registers)
        {
            if (error.At(offset, UserRegister.KeyBits) != 0)
            {
                var hasBistMark = error.At(offset, UserRegister.MarkBits) == 0;
                return step > 0 ? StoppedAnswering(part, step) : throw NotLoaded(part, hasBistMark);
            }
        }

        var busy = _registers
            .Where(each => error.At(each.Offset + UserRegister.KeyBits, 1) != 0)
            .Select(each => each.Part)
            .ToList();
        if (busy.Count > 0)
        {
            return NoClock(busy);
        }

        var hasWrongTicket = _registers.Exists(each => error.At(each.Offset, UserRegister.CommandStart) != 0);
        return hasWrongTicket ? BrokenChain() : null;
    }

    private InputException NotLoaded(BistPart part, bool hasOtherBist)
    {
        var remedy =
            $"Load bist_top_{part.Identifier} of plan {_plan.Id} into it. "
            + "The parts nearer TDI can be checked only after that.";
        return hasOtherBist
            ? Error(
                "bist.other-plan",
                $"{part.Part} contains the BIST logic of another plan, or of another part.",
                remedy
            )
            : Error("bist.not-loaded", $"No BIST logic answers in {part.Part}, so the board was not tested.", remedy);
    }

    private static Fault StoppedAnswering(BistPart part, int step)
    {
        var message =
            $"{part.Part} stopped answering in step {step}. "
            + "It lost its power or its configuration, or the scan chain is intermittent.";
        return new Fault(FaultKind.BrokenChain, [], [], message);
    }

    private static Fault BrokenChain() =>
        new(
            FaultKind.BrokenChain,
            [],
            [],
            "The scan chain is broken or has other parts. Run its infrastructure test to find where."
        );

    private Fault NoClock(List<BistPart> parts)
    {
        var pins = parts
            .SelectMany(part => part.ControlPins, (part, pin) => (Name: $"{part.Part}.{pin.Number}", pin.Net))
            .ToList();
        return new Fault(
            FaultKind.Unexplained,
            [.. pins.Select(pin => pin.Net).OfType<string>().Distinct()],
            [.. pins.Select(pin => pin.Name)],
            $"The test clock does not reach {Prose.List(parts.Select(part => part.Part))}, "
                + FormattableString.Invariant($"or is much slower than {_plan.ClockMhz} MHz.")
        );
    }

    private InputException Error(string code, string message, string? remedy = null) =>
        new(BistErrors.InFile(code, _path, line: null, message, remedy));

    [GeneratedRegex(@"tbridge bist [0-9a-f]{8}\b|svf processing file: "".*\.bist(-check)?\.svf""")]
    private static partial Regex BistMark();
}
