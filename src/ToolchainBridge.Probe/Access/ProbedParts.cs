using System.IO.Enumeration;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Probe.Access;

/// <summary>
/// The parts of the board or panel that is probed. Only the first copy of a panel goes through recognition, so a part
/// on any other copy has the kind and the fitted state of its counterpart on the first.
/// </summary>
internal sealed class ProbedParts(BoardParts firstCopy)
{
    private readonly Dictionary<string, RecognisedPart> _onFirstCopy = firstCopy.All.ToDictionary(part =>
        part.Reference
    );

    /// <summary>The board, or its whole panel.</summary>
    public Board Board { get; } = firstCopy.Board.Panel?.Whole ?? firstCopy.Board;

    /// <summary>The parts of every copy. Those on a panel's frame are left out.</summary>
    public IEnumerable<RecognisedPart> Recognised =>
        Board
            .Parts.Where(part => CounterpartOf(part) is not null)
            .Select(part => CounterpartOf(part)! with { Part = part });

    /// <summary>The reference by which the settings name a part.</summary>
    public static string ReferenceOnFirstCopy(Part part) => part.CopyOf ?? part.Reference;

    /// <summary>Whether one of a setting's patterns, in which * stands for any text, names a part.</summary>
    public static bool MatchesAny(Part part, IEnumerable<string> patterns) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, ReferenceOnFirstCopy(part)));

    /// <summary>For a part on a panel's frame, only the export can say.</summary>
    public bool IsFitted(Part part) =>
        CounterpartOf(part) is { } first ? firstCopy.FittingOf(first.Reference) != Fitting.Unfitted : !part.IsDnp;

    public PartKind KindOf(Part part) => CounterpartOf(part)?.Kind ?? PartKind.Chip;

    private RecognisedPart? CounterpartOf(Part part) => _onFirstCopy.GetValueOrDefault(ReferenceOnFirstCopy(part));
}
