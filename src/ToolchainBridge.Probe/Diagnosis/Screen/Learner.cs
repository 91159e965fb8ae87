using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Data;
using static System.FormattableString;
using static ToolchainBridge.Probe.Diagnosis.Screen.Statistics;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// Makes a reference from good boards. A few boards say little of one step's scatter, but much of the scatter of all
/// steps together, so the tolerance is pooled. Medians keep a faulty board among them from moving the reference or
/// widening the tolerance.
/// </summary>
public sealed class Learner
{
    /// <summary>
    /// So many standard deviations are allowed. With normal scatter, under one board of 1,000 nets in 1,000 exceeds it.
    /// </summary>
    private const double Deviations = 5;

    private const int FewestToOutvote = 3;
    private const int FewestForOwnScatter = 5;

    /// <summary>A learnt tolerance above this hides so much that the user must know.</summary>
    private const double WidePercent = 10;

    /// <summary>Each board is compared with so many others, which keeps the work linear.</summary>
    private const int MostPartners = 8;

    /// <summary>A board may scatter so many times as much as the usual one.</summary>
    private const double MostExcessScatter = 4;

    /// <summary>With a learnt tolerance of this, a net could lose half its copper unseen.</summary>
    private const double UselessPercent = 50;

    private const int Decimals = 6;

    private readonly IReadOnlyList<TestStep> _steps;
    private readonly IReadOnlyList<GoodBoard> _boards;
    private readonly double[] _expected;

    /// <param name="boards">At least one.</param>
    /// <param name="percent">Sets the tolerance, which is then not learnt.</param>
    /// <param name="floor">Sets its floor, in picofarads.</param>
    /// <exception cref="InputException">The boards differ too much to be of one route.</exception>
    public Learner(ProbeData data, IReadOnlyList<GoodBoard> boards, double? percent = null, double? floor = null)
    {
        _steps = data.Screen;
        var rough = Medians(boards);
        _boards = [.. boards.Select(board => Scaled(board, rough))];
        _expected = Medians(_boards);

        RequireEvenScatter();
        var pooled = PooledTolerance();
        var tolerance = new Tolerance(percent ?? pooled.Percent, floor ?? pooled.FloorPicofarads);
        var entries = Enumerable
            .Range(0, _steps.Count)
            .Select(step => EntryOf(step, tolerance, mayWiden: percent is null));
        Reference = new Reference(Reference.CurrentVersion, data.Fingerprint, boards.Count, tolerance, [.. entries]);
        RequireOneRoute(pooled);
        Findings = [.. _boards.SelectMany(Outliers), .. UnevenNets(), .. Cautions(isLearnt: percent is null)];
    }

    public Reference Reference { get; }

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>A reading is compared with a median of a few, which has an error of its own.</summary>
    private double Multiplier => Deviations * Math.Sqrt(1 + (Math.PI / 2 / _boards.Count));

    private static double[] Medians(IReadOnlyList<GoodBoard> boards) =>
        [.. boards[0].Picofarads.Select((_, step) => Median(boards.Select(board => board.Picofarads[step])))];

    private static InputException NotAlike(string? board, string cause) =>
        new(
            new Finding(Severity.Error, "learn.not-alike", cause)
            {
                File = board,
                Remedy = "Give only good boards of this revision, all measured in the same way and unit.",
            }
        );

    private GoodBoard Scaled(GoodBoard board, double[] expected)
    {
        var scale = Scale(_steps, expected, [.. board.Picofarads.Select(reading => (double?)reading)]);
        return IsPlausible(scale)
            ? board with
            {
                Picofarads = [.. board.Picofarads.Select(reading => reading / scale)],
            }
            : throw NotAlike(
                board.Name,
                Invariant($"This board's readings are {scale:0.###} times the median of all the boards.")
            );
    }

    /// <summary>A board that is off at most steps is no outlier at any, but would widen the pooled tolerance.</summary>
    private void RequireEvenScatter()
    {
        double Apart(GoodBoard one, GoodBoard other) =>
            Deviation(_expected.Select((expected, step) => (one.Picofarads[step] - other.Picofarads[step]) / expected));
        double ToNearest(GoodBoard board, int index) =>
            _boards
                .Where((_, other) => other != index)
                .Take(MostPartners)
                .Select(other => Apart(board, other))
                .DefaultIfEmpty(0)
                .Min();

        var scatter = _boards.Select(ToNearest).ToList();
        var (worst, most) = scatter.Index().MaxBy(board => board.Item);
        if (most > MostExcessScatter * Median(scatter) && 100 * most > Tolerance.Least.Percent)
        {
            throw NotAlike(
                _boards[worst].Name,
                Invariant($"This board's readings differ from those of every other board by about {100 * most:0}%.")
            );
        }
    }

    /// <summary>
    /// The percentage comes from the third of the steps with the largest readings. The floor is the scatter of the
    /// smallest third that this percentage does not explain.
    /// </summary>
    private Tolerance PooledTolerance()
    {
        var bySize = Enumerable
            .Range(0, _steps.Count)
            .Where(step => _expected[step] is > 0 and < double.PositiveInfinity)
            .OrderBy(step => _expected[step])
            .ToList();
        var third = (bySize.Count + 2) / 3;
        var share = Deviation(
            bySize.TakeLast(third).SelectMany(step => Scatter(step).Select(scatter => scatter / _expected[step]))
        );
        var small = Deviation(bySize.Take(third).SelectMany(Scatter));
        var explained = share * Median(bySize.Take(third).Select(step => _expected[step]).DefaultIfEmpty(0));
        var noise = Math.Sqrt(Math.Max(0, (small * small) - (explained * explained)));
        return new Tolerance(
            Math.Round(Math.Max(Tolerance.Least.Percent, 100 * Multiplier * share), 2),
            Math.Round(Math.Max(Tolerance.Least.FloorPicofarads, Multiplier * noise), Decimals)
        );
    }

    /// <summary>
    /// Differences between boards, scaled to scatter as one board does. Those from a median of a few would be too
    /// small.
    /// </summary>
    private IEnumerable<double> Scatter(int step) =>
        _boards.SelectMany(
            (one, index) =>
                _boards
                    .Skip(index + 1)
                    .Take(MostPartners)
                    .Select(other => (one.Picofarads[step] - other.Picofarads[step]) / Math.Sqrt(2))
        );

    /// <summary>
    /// With enough boards, a step that scatters more than the others, as through a fitted capacitor, gets more room.
    /// </summary>
    private Reference.ExpectedReading EntryOf(int index, Tolerance tolerance, bool mayWiden)
    {
        var step = _steps[index];
        var expected = _expected[index];
        if (!double.IsFinite(expected))
        {
            return new Reference.ExpectedReading(
                step.Route,
                step.Number,
                step.First.Net,
                Tolerance: 0,
                Picofarads: null
            );
        }

        var own = mayWiden && _boards.Count >= FewestForOwnScatter ? Multiplier * Deviation(Scatter(index)) : 0;

        // So few boards often overstate a step's scatter, so only a clear excess counts.
        var allowed = own > 2 * tolerance.At(expected) ? own : tolerance.At(expected);
        return new Reference.ExpectedReading(
            step.Route,
            step.Number,
            step.First.Net,
            Math.Round(allowed, Decimals),
            Math.Round(expected, Decimals)
        );
    }

    /// <summary>
    /// Boards of different routes scatter as their nets differ in size, and would give a tolerance that passes all.
    /// </summary>
    private void RequireOneRoute(Tolerance pooled)
    {
        if (pooled.Percent >= UselessPercent)
        {
            throw NotAlike(
                null,
                Invariant($"The boards differ so much that the tolerance would be {pooled.Percent:0}%.")
            );
        }

        var nets = _steps.DistinctBy(step => step.First.Net).Count();
        foreach (var board in _boards)
        {
            var differing = OutlyingSteps(board).DistinctBy(step => _steps[step].First.Net).Count();
            if (AreTooMany(differing, nets))
            {
                throw NotAlike(
                    board.Name,
                    Invariant($"On this board, {differing} of the {nets} nets differ too much from the other boards.")
                );
            }
        }
    }

    /// <summary>
    /// Of two boards, each lies only half their difference from the median, so they are compared with each other.
    /// </summary>
    private IEnumerable<int> OutlyingSteps(GoodBoard board)
    {
        var expected = _boards.Count == 2 ? _boards[0].Picofarads : _expected;
        return Enumerable
            .Range(0, _steps.Count)
            .Where(step => !AreWithin(board.Picofarads[step], expected[step], Reference.Steps[step].Tolerance));
    }

    private IEnumerable<Finding> Outliers(GoodBoard board)
    {
        if (OutlyingSteps(board).ToList() is not [var first, ..] steps)
        {
            yield break;
        }

        var isOutvoted = _boards.Count >= FewestToOutvote;
        var others = isOutvoted ? "the others" : _boards[0].Name;
        var usual = isOutvoted ? _expected[first] : _boards[0].Picofarads[first];
        var cause =
            $"This board differs from {others} on {Prose.List(steps.Select(step => _steps[step].First.Net))}: "
            + $"at {_steps[first].Name} it reads {Show(board.Picofarads[first])} instead of {Show(usual)}.";
        yield return new Finding(Severity.Warning, "learn.outlier", cause)
        {
            File = board.Name,
            Remedy = isOutvoted
                ? "Check this board, which may be faulty. The reference follows the other boards."
                : "One of the two is faulty, so the reference is wrong on those nets. Add a third board.",
        };
    }

    /// <summary>
    /// All pads of an intact net read alike. It is the only check of the good boards that the readings allow.
    /// </summary>
    private IEnumerable<Finding> UnevenNets()
    {
        var uneven = Reference
            .Steps.GroupBy(entry => entry.Net)
            .Where(net =>
                !AreWithin(net.Min(at => at.Expected), net.Max(at => at.Expected), net.Max(at => at.Tolerance))
            )
            .Select(net => net.Key)
            .ToList();
        if (uneven.Count > 0)
        {
            yield return new Finding(
                Severity.Warning,
                "learn.uneven-net",
                $"The pads of {Prose.List(uneven)} give different readings."
            )
            {
                Remedy = "The good boards may all have an open there. Measure the resistance between those pads.",
            };
        }
    }

    private IEnumerable<Finding> Cautions(bool isLearnt)
    {
        if (_boards.Count < FewestToOutvote)
        {
            yield return new Finding(
                Severity.Warning,
                "learn.few-boards",
                "With fewer than three boards, a fault on one of them gets into the reference."
            )
            {
                Remedy = "Learn from five or more boards.",
            };
        }

        if (isLearnt && Reference.Tolerance.Percent > WidePercent)
        {
            var cause = Invariant(
                $"The readings vary so much that a change of {Reference.Tolerance.Percent:0}% goes undetected."
            );
            yield return new Finding(Severity.Warning, "learn.wide-tolerance", cause)
            {
                Remedy = "Check the needle and the fixture.",
            };
        }

        const string SharedFault = "If all the good boards have the same fault, every board with that fault will pass.";
        yield return new Finding(Severity.Info, "learn.check-masters", SharedFault)
        {
            Remedy = "Test them against the netlist first, for example with the bare-board program.",
        };
    }
}
