using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// The cheapest of some candidates, as one number with the cost above the candidate. Inside a loop the JIT compiles
/// Math.Min to a branch, which is mispredicted so often that it costs more than the distances do.
/// </summary>
internal struct Cheapest()
{
    private long _key = 3L << 61;

    public readonly int Cost => (int)(_key >> 32);

    public readonly int Candidate => (int)_key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int cost, int candidate)
    {
        var less = ((long)cost << 32) + candidate - _key;
        _key += less & (less >> 63);
    }
}
