using ToolchainBridge.Bist;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// Turns a value change dump (IEEE 1364-2005, section 18) into a switching profile, in one pass and in constant memory.
/// </summary>
internal sealed class VcdReader
{
    private const int FewCycles = 200;

    private readonly VcdTokens _tokens;
    private readonly VcdSampler _sampler;
    private readonly Dictionary<string, (int Line, int Place)[]>.AlternateLookup<ReadOnlySpan<char>> _watched;
    private char[] _value = new char[64];

    private VcdReader(VcdTokens tokens, VcdLine clock, List<VcdLine> lines)
    {
        _tokens = tokens;
        _sampler = new VcdSampler(lines.Count);
        _watched = lines
            .Append(clock)
            .Index()
            .GroupBy(line => line.Item.Code, line => (line.Index, line.Item.Place))
            .ToDictionary(code => code.Key, code => code.ToArray())
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public static ActivityFile Read(VcdTokens tokens, ActivityOptions options)
    {
        var (clock, lines) = new VcdSelection(tokens.Path, ReadHeader(tokens), options).Choose();
        var reader = new VcdReader(tokens, clock, lines);
        reader.ReadChanges();
        return reader.Result(clock, lines);
    }

    private static List<VcdSignal> ReadHeader(VcdTokens tokens)
    {
        List<VcdSignal> signals = [];
        var scopes = new Stack<string>([""]);
        for (string keyword; (keyword = tokens.Next().ToString()) != "$enddefinitions";)
        {
            if (!keyword.StartsWith('$') || tokens.IsAtEnd)
            {
                throw tokens.IsAtEnd
                    ? tokens.Error("The dump ends before $enddefinitions.", Errors.ExportAgain)
                    : tokens.Error($"A keyword such as $var was expected, not {Errors.Quote(keyword)}.");
            }

            var words = tokens.Section();
            if (keyword == "$scope" && scopes.Count <= Limits.Depth)
            {
                scopes.Push($"{scopes.Peek()}.{words.LastOrDefault()?.TrimStart('\\')}".TrimStart('.'));
            }
            else if (keyword == "$scope")
            {
                throw tokens.Error($"Scopes are nested more than {Limits.Depth} deep.");
            }
            else if (keyword == "$upscope" && scopes.Count > 1)
            {
                scopes.Pop();
            }
            else if (keyword == "$var" && !tokens.IsAtEnd)
            {
                signals.Add(
                    VcdSignal.Parse(scopes.Peek(), words)
                        ?? throw tokens.Error("A $var needs a type, a width, a code and a name.")
                );
            }
        }

        return signals;
    }

    // A simulation that was stopped may leave its last word unfinished, which is not an error.
    private void ReadChanges()
    {
        var time = "";
        for (var word = _tokens.Next(); !word.IsEmpty; word = _tokens.Next())
        {
            switch (word[0])
            {
                case '#' when !word.SequenceEqual(time):
                    _sampler.EndTimeStep();
                    time = word.ToString();
                    break;
                case '$' when word is "$comment":
                    _tokens.Section();
                    break;
                case '$' when word is "$dumpoff":
                    _sampler.Pause();
                    break;
                case '#' or '$':
                    break;
                case 'b' or 'B':
                    ReadVector(word[1..]);
                    break;
                case 'r' or 'R' or 's' or 'S' or 'p':
                    _tokens.Next();
                    break;
                case var level when word.Length > 1 && VcdSampler.IsLevel(level):
                    Change(word[1..], word[..1]);
                    break;
                case var _ when !_tokens.IsAtEnd:
                    throw NotAChange(word);
            }
        }

        _sampler.EndTimeStep();
        _sampler.Counter.Flush();
    }

    private void ReadVector(ReadOnlySpan<char> value)
    {
        _value = value.Length <= _value.Length ? _value : new char[value.Length];
        value.CopyTo(_value);
        Change(_tokens.Next(), _value.AsSpan(0, value.Length));
    }

    private void Change(ReadOnlySpan<char> code, ReadOnlySpan<char> value)
    {
        if (!_watched.TryGetValue(code, out var bits))
        {
            return;
        }

        foreach (var (line, place) in bits)
        {
            // A short value is extended to the left with its first character, except that 1 is extended with 0.
            var level =
                place < value.Length ? value[^(place + 1)]
                : value is [not '1' and var first, ..] ? first
                : '0';
            _sampler.Set(line, VcdSampler.IsLevel(level) ? level : throw NotAChange(value));
        }
    }

    private InputException NotAChange(ReadOnlySpan<char> word) =>
        _tokens.Error($"{Errors.Quote(word)} is not a value of 0, 1, x and z.");

    private ActivityFile Result(VcdLine clock, List<VcdLine> lines)
    {
        var counter = _sampler.Counter;
        var known = _sampler.KnownSamples;
        var kept = Enumerable.Range(0, lines.Count).Where(line => known[line] > 0).ToList();
        if (counter.Cycles == 0 || kept.Count == 0)
        {
            var cause =
                counter.Cycles == 0
                    ? $"{clock.Name} has fewer than two rising edges in the dump."
                    : "Every line is x or z throughout the dump.";
            throw Errors.In(
                _tokens.Path,
                "activity.no-samples",
                cause,
                "Check the clock and the signals, or simulate for longer."
            );
        }

        List<Finding> findings = [];
        NoteLines(
            Severity.Warning,
            "activity.never-known",
            "are x or z throughout the dump, so they are left out",
            line => known[line] == 0
        );
        NoteLines(
            Severity.Info,
            "activity.unknown-levels",
            "are sometimes x or z, and are assumed to keep their last level then",
            line => known[line] > 0 && known[line] < _sampler.Samples
        );
        if (counter.Cycles < FewCycles)
        {
            Note(
                Severity.Warning,
                "activity.few-cycles",
                $"The dump has only {counter.Cycles} cycles, so the profile is rough."
            );
        }

        var profile = new ActivityProfile(
            [.. kept.Select(line => lines[line].Name)],
            [.. kept.Select(line => counter.Share(line, line))],
            [.. kept.Select(a => kept.Select(double? (b) => counter.Share(a, b)).ToArray())]
        );
        return new ActivityFile(profile, counter.Cycles, findings);

        void Note(Severity severity, string code, string message) =>
            findings.Add(new Finding(severity, code, message) { File = _tokens.Path });

        void NoteLines(Severity severity, string code, string what, Func<int, bool> applies)
        {
            if (lines.Where((_, line) => applies(line)).ToList() is [var first, ..] some)
            {
                Note(
                    severity,
                    code,
                    $"Some lines {what}: {first.Name}{(some.Count > 1 ? $" and {some.Count - 1} more" : "")}."
                );
            }
        }
    }
}
