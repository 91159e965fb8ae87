using System.Runtime.InteropServices;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// The moves from one batch of proposals. It is used again each round, and so stops allocating after the first few.
/// </summary>
internal sealed class MoveList
{
    private readonly List<Move> _moves = [];
    private readonly List<Change> _changes = [];
    private int _start;

    /// <summary>How much the batch worked, in places tried.</summary>
    public long Work { get; set; }

    public ReadOnlySpan<Move> Moves => CollectionsMarshal.AsSpan(_moves);

    public ReadOnlySpan<Change> ChangesOf(in Move move) => CollectionsMarshal.AsSpan(_changes)[move.Start..move.End];

    public void Add(Change change) => _changes.Add(change);

    /// <summary>Makes a move of the changes since the last one, if there are any.</summary>
    public bool EndMove(long delta, Cuts cuts)
    {
        if (_changes.Count == _start)
        {
            return false;
        }

        _moves.Add(new Move(_start, _changes.Count, delta, cuts));
        _start = _changes.Count;
        return true;
    }

    public void Clear()
    {
        _moves.Clear();
        _changes.Clear();
        _start = 0;
    }
}
