using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Screen;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>
/// One board's rows, each matched to a step of one test. A row that fits no step is from another test.
/// </summary>
internal sealed partial class StepRows
{
    private readonly IReadOnlyList<TestStep> _steps;
    private readonly string _test;
    private readonly Dictionary<(Sides Route, int Number), TestStep> _stepAt;
    private readonly List<Sides> _routes;
    private readonly Dictionary<TestStep, (string Path, StepRow Row)> _rowOf = [];
    private readonly string _firstPath;

    /// <param name="test">What messages call it, such as "the route".</param>
    /// <exception cref="InputException">A row is of no step, or of one that has a row already.</exception>
    public StepRows(IReadOnlyList<TestStep> steps, string test, IReadOnlyList<ReadingsFile> files)
    {
        _steps = steps;
        _test = test;
        _firstPath = files[0].Path;
        _stepAt = steps.ToDictionary(step => (step.Route, step.Number));
        _routes = [.. steps.Select(step => step.Route).Distinct()];
        foreach (var file in files)
        {
            Add(file);
        }
    }

    /// <summary>A finding if the rows could be matched to the steps only by their numbers.</summary>
    public IEnumerable<Finding> IfNoNames(Severity severity)
    {
        if (_rowOf.Count > 0 && _rowOf.Values.All(at => at.Row.First is { Net: "", Part: "" }))
        {
            var cause = $"The rows name no nets, so they were matched to {_test} by step number alone.";
            yield return new Finding(severity, "readings.no-names", cause)
            {
                File = _firstPath,
                Remedy = "Keep the net column, so that readings from another revision can be detected.",
            };
        }
    }

    /// <summary>The side that a file's name gives, as in <c>sn7-top.csv</c>.</summary>
    public static Sides SideInName(string path) =>
        SideWord().Matches(Path.GetFileName(path)) is [var only]
            ? Enum.Parse<Sides>(only.Value, ignoreCase: true)
            : Sides.None;

    /// <summary>What the files of a board's two sides have in common.</summary>
    public static string WithoutSide(string path) =>
        Path.Join(Path.GetDirectoryName(path), SideWord().Replace(Path.GetFileName(path), ""));

    /// <summary>For each step: infinite for an overrange, and null where there is no reading.</summary>
    public List<double?> Picofarads() =>
        [.. _steps.Select(step => RowOf(step)?.Reading is { } reading ? reading.AtMost : default(double?))];

    /// <summary>
    /// For each step: whether it passed, or null. Where there are both a reading and a verdict, either can fail it.
    /// </summary>
    public List<bool?> Passed() => [.. _steps.Select(Passed)];

    /// <summary>Null when every step has a result.</summary>
    public Finding? Missing<T>(IReadOnlyList<T?> results, Severity severity)
        where T : struct
    {
        var missing = _steps.Where((_, index) => results[index] is null).Select(step => step.Name).ToList();
        var cause = Invariant(
            $"{missing.Count} of the {_steps.Count} steps of {_test} {(missing.Count == 1 ? "has" : "have")} no result"
        );
        return missing.Count == 0
            ? null
            : new Finding(severity, "readings.steps-missing", $"{cause}: {Prose.List(missing)}.")
            {
                File = _firstPath,
                Remedy = "Measure the missing steps, or also give the file that holds their results.",
            };
    }

    [GeneratedRegex("(?<![a-z])(top|bottom)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SideWord();

    /// <summary>
    /// A spreadsheet may drop a leading sign or zero, lose letters that are not ASCII, or show an error where it took a
    /// name for a formula. None of these is another name.
    /// </summary>
    private static bool IsSame(string cell, string? name)
    {
        static string Plain(string text) =>
            string.Concat(text.Where(character => char.IsAsciiLetterOrDigit(character) || character is '+' or '-'))
                .TrimStart('+', '-', '0');
        return name is null
            || cell is "" or "#NAME?" or "#VALUE!" or ['E', 'r', 'r', ':', ..]
            || Plain(cell).Equals(Plain(name), StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsSame(NamedContact named, TestPad? pad) =>
        pad is null || (IsSame(named.Net, pad.Net) && IsSame(named.Part, pad.Part) && IsSame(named.Pin, pad.Pin));

    private static bool IsSame(StepRow row, TestStep step) =>
        IsSame(row.First, step.First) && IsSame(row.Second, step.Second);

    private static InputException Error(string path, StepRow row, string code, string cause, string remedy) =>
        new(
            new Finding(Severity.Error, code, cause)
            {
                File = path,
                Line = row.Line,
                Remedy = remedy,
            }
        );

    private StepRow? RowOf(TestStep step) => _rowOf.TryGetValue(step, out var at) ? at.Row : null;

    private bool? Passed(TestStep step)
    {
        var row = RowOf(step);
        if (row?.Reading is not { } ohms)
        {
            return row?.Passed;
        }

        // Nulling the leads can leave a little below zero. Much below it is an offset, and no proof of continuity.
        var measured = ohms.AtMost < -step.LimitOhms ? null : step.Passes(ohms.AtLeast, ohms.AtMost);
        return row.Passed == false ? false : measured;
    }

    private void Add(ReadingsFile file)
    {
        // Each side counts from 1, so a file that holds both starts again once.
        var restarts = file.Rows.Zip(file.Rows.Skip(1)).Where(pair => pair.Second.Step <= pair.First.Step).ToList();
        int? bottomStart = restarts is [var only] ? only.Second.Line : null;
        var named = SideInName(file.Path);
        foreach (var row in file.Rows)
        {
            var step = StepOf(file.Path, row, RouteOf(file.Path, row, named, bottomStart));
            if (!_rowOf.TryAdd(step, (file.Path, row)))
            {
                var (path, first) = _rowOf[step];
                var cause = Invariant($"There is already a row for {step.Name}, at {path}:{first.Line}.");
                throw Error(
                    file.Path,
                    row,
                    "readings.repeated-step",
                    cause,
                    "Give one result for each step of one board."
                );
            }
        }
    }

    private Sides RouteOf(string path, StepRow row, Sides named, int? bottomStart)
    {
        var fitting = _routes.FindAll(route =>
            _stepAt.TryGetValue((route, row.Step), out var step) && IsSame(row, step)
        );
        return _routes switch
        {
            [] or [Sides.None] => Sides.None,
            _ when row.Side != Sides.None => row.Side,
            [var only] => only,
            _ when named != Sides.None => named,
            _ when row.First.Net.Length > 0 && fitting.Count < 2 => fitting.FirstOrDefault(Sides.Top),
            _ when bottomStart is { } line => row.Line < line ? Sides.Top : Sides.Bottom,
            _ => throw Error(
                path,
                row,
                "readings.no-side",
                "Both sides have a route, but nothing shows which side this row belongs to.",
                "Add a side column, or put top or bottom in the file's name."
            ),
        };
    }

    private TestStep StepOf(string path, StepRow row, Sides route)
    {
        var step = _stepAt.GetValueOrDefault((route, row.Step));
        if (step is not null && IsSame(row, step))
        {
            return step;
        }

        var side = route == Sides.None ? "" : $" on the {EnumOption.NameOf(route)}";
        var pads = new[] { step?.First, step?.Second }.OfType<TestPad>().Select(pad => $"{pad.Name} of {pad.Net}");
        var cause = step is null
            ? Invariant($"There is no step {row.Step}{side} in {_test}.")
            : Invariant($"In {_test}, step {row.Step}{side} touches {string.Join(" and ", pads)}, ")
                + Invariant($"but this row names something else.");
        var remedy =
            "Give the revision that the board was probed with. Give the results of a retest with --retest-results.";
        throw Error(path, row, Reference.OtherRevision, cause, remedy);
    }
}
