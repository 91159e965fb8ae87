using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts.Figures;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>Which step of an export is its board, and where the copies of that lie on its panel.</summary>
internal sealed class StepChoice
{
    private readonly Dictionary<string, LayoutStep> _steps = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _repeated;
    private readonly string _path;
    private readonly List<Finding> _findings;
    private long _placements;
    private bool _hasMirroredCopy;

    public StepChoice(List<LayoutStep> steps, string path, List<Finding> findings)
    {
        _path = path;
        _findings = findings;
        steps.ForEach(step => _steps.TryAdd(step.Name, step));
        _repeated = steps.SelectMany(step => step.Repeats).Select(repeat => repeat.Step).ToHashSet(_steps.Comparer);

        // A panel may have parts too, such as its fiducials.
        var boards = steps.FindAll(step => step.HasParts);
        Board = boards.MinBy(step => (step.Repeats.Count > 0, !_repeated.Contains(step.Name)))
            ?? throw LayeredLayout.NoConnections(path);
        if (
            boards.FindAll(step => step != Board && step.Repeats.Count == 0).ConvertAll(step => step.Name)
            is [_, ..] others
        )
        {
            var message =
                $"The export holds several boards. The step {Board.Name} is read, "
                + $"and these steps are skipped: {Prose.List(others)}.";
            findings.Add(
                new Finding(Severity.Warning, "layout.several-boards", message)
                {
                    File = path,
                    Remedy = "Export each board separately.",
                }
            );
        }
    }

    /// <summary>Of the steps with parts, one that a panel repeats, or else the first.</summary>
    public LayoutStep Board { get; }

    /// <summary>Null when no step repeats the board, or it is in doubt where the copies lie.</summary>
    /// <param name="outlineOf">Gives the edge of a step.</param>
    public PanelDraft? Panel(Func<LayoutStep, IReadOnlyList<IReadOnlyList<Point>>> outlineOf)
    {
        if (!_repeated.Contains(Board.Name))
        {
            return null;
        }

        var panels = _steps
            .Values.Where(step => !_repeated.Contains(step.Name))
            .Select(step => (Step: step, Copies: CopiesIn(step, Transform.None, depth: 0).ToList()))
            .Where(panel => panel.Copies.Count > 0)
            .ToList();
        if (panels is [var only] && !_hasMirroredCopy)
        {
            return new PanelDraft(only.Copies) { Frame = new BoardDraft(_path, []) { Outline = outlineOf(only.Step) } };
        }

        var cause = _hasMirroredCopy ? "has mirrored or flipped copies" : "is not on exactly one panel";
        _findings.Add(
            new Finding(
                Severity.Warning,
                "layout.panel",
                $"The step {Board.Name} {cause}, so only one copy is read, in its own coordinates."
            )
            {
                File = _path,
                Remedy = "The results are for one board. Use the tester's step-and-repeat for the panel.",
            }
        );
        return null;
    }

    private IEnumerable<BoardCopy> CopiesIn(LayoutStep step, Transform place, int depth)
    {
        if (
            depth > Limits.Depth
            || ++_placements > Limits.PanelItems
            || place.At.DistanceTo(default) > Limits.Millimetres
        )
        {
            throw Errors.In(
                _path,
                Errors.OverLimit,
                "The panel has too many copies, is too large, or contains itself."
            );
        }

        if (ReferenceEquals(step, Board))
        {
            _hasMirroredCopy |= place.IsMirrored;
            return [new BoardCopy(place.At) { Rotation = Angles.Normalize(place.Degrees) }];
        }

        return step
            .Repeats.Where(repeat => repeat is { Rows: > 0, Columns: > 0 } && _steps.ContainsKey(repeat.Step))
            .SelectMany(repeat => CopiesIn(repeat, place, depth));
    }

    private IEnumerable<BoardCopy> CopiesIn(StepRepeat repeat, Transform place, int depth)
    {
        var inner = _steps[repeat.Step];
        var toDatum = new Transform(new Point(-inner.Datum.X, -inner.Datum.Y));
        for (var row = 0; row < repeat.Rows; row++)
        {
            for (var column = 0; column < repeat.Columns; column++)
            {
                var at = new Point(repeat.At.X + (column * repeat.Pitch.X), repeat.At.Y + (row * repeat.Pitch.Y));
                var innerPlace = place.After(new Transform(at, repeat.Degrees, repeat.IsMirrored)).After(toDatum);
                foreach (var copy in CopiesIn(inner, innerPlace, depth + 1))
                {
                    yield return copy;
                }
            }
        }
    }
}
