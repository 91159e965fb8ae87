using System.Text;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan;
using static System.FormattableString;
using static ToolchainBridge.Common.Prose;

namespace ToolchainBridge.Commands.Run;

/// <summary>What the brief and the full summary share: headings on the left, and a few lines on the right.</summary>
internal sealed class SummaryLayout(RunSummary run)
{
    private const int HeadingWidth = 10;

    private readonly StringBuilder _text = new();

    /// <summary>"1. Fit a loopback plug of 4 wires to J2. (+16 joints)"</summary>
    public static string Step(int index, NextStep step)
    {
        var upTo = step.IsEstimate ? "up to " : "";
        var gain = step.Joints > 0 ? Count(step.Joints, "joint") : Count(step.Nets, "net");
        return Invariant($"{index + 1}. {step.Action} ({upTo}+{gain})");
    }

    /// <summary>Adds a section, unless it has no lines.</summary>
    public void Add(string heading, params IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            _text.Append((index == 0 ? heading : "").PadRight(HeadingWidth)).AppendLine(FindingPrinter.Printable(line));
        }
    }

    /// <summary>Adds the section of one planner, whose figures mean nothing when its result is withheld.</summary>
    public void AddPlan(string heading, Stages stage, params IEnumerable<string> lines) =>
        Add(heading, run.Withheld.Contains(stage) ? ["withheld because of an error"] : lines);

    public void AddDesignAndCoverage()
    {
        Add("Design", $"{run.Design}: {Count(run.Parts, "part")}, {Count(run.Nets, "net")}");
        if (run.Withheld.Contains(Stages.Scan))
        {
            return;
        }

        var figures = run.Coverage;
        var joints = Invariant($"{figures.ProvedJoints:N0} of {Count(figures.Joints, "solder joint")}");
        var nets = Invariant($"{figures.ShortsByScan:N0} of {Count(figures.Nets, "net")}");
        Add(
            "Coverage",
            Invariant($"{joints} on signal nets proved by scan ({figures.JointPercent}%)"),
            Invariant($"{nets} tested for shorts by scan ({figures.ShortsByScanPercent}%)")
        );
    }

    public void AddMissingFiles()
    {
        if (run.Skipped.Count > 0)
        {
            Add("Skipped", $"{string.Join(", ", run.Skipped)}, because the results that they need are withheld");
        }

        if (run.Removed.Count > 0)
        {
            Add("Removed", $"from an earlier run: {Prose.List(run.Removed)}");
        }
    }

    public override string ToString() => _text.ToString();
}
