using System.Numerics;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Faults;

/// <summary>
/// A script played on one part with some of its pins cut off from the chain, for one way in which loose wires float.
/// </summary>
internal sealed class FaultyRun
{
    /// <summary>This many bits that the test did not set will not all match by luck.</summary>
    private const int SurelySomeDiffer = 16;

    private readonly int _arbitraryBits;

    /// <param name="startsHigh">The level that a loose wire starts at.</param>
    /// <param name="keepsLevel">
    /// Whether it then keeps the last level that was driven onto it, or else goes back to that one.
    /// </param>
    public FaultyRun(GoodRun good, ulong cut, bool startsHigh, bool keepsLevel)
    {
        var floating = new PinLevels(startsHigh ? ulong.MaxValue : 0, ulong.MaxValue);
        var response = good.Responses();
        var before = default(PinLevels);

        // An open leaves two pieces of wire, each with a level of its own: one at the part, and one at the chain.
        var partSide = floating;
        var chainSide = floating;
        foreach (var moment in good.Steps)
        {
            var now = moment.Seen.With(cut, partSide);
            var answer = response.Step(before, now);
            var answered = answer.Driven & ~cut & ~moment.ChainDriven;

            // Each of these overrides those before it: the floating level, the pulls, the chain's drivers and the
            // part's answer.
            chainSide = (keepsLevel ? chainSide : floating)
                .With(good.Pulls.Known & ~cut, good.Pulls)
                .With(moment.ChainDriven, moment.Seen)
                .With(answered, answer.Levels);
            partSide = keepsLevel ? partSide.With(answer.Driven & answer.Levels.Known, answer.Levels) : floating;
            before = now;

            var compared = moment.Expected.Known;
            if (compared != 0)
            {
                _arbitraryBits += BitOperations.PopCount(compared & answered & ~answer.Levels.Known & ~answer.Vague);
                IsExact &= chainSide.AreKnown(compared) && (compared & ~answered & ~good.Pulls.Known) == 0;
                var wrong = (chainSide.High ^ moment.Expected.High) & chainSide.Known & compared;
                if (wrong != 0)
                {
                    Wrong.Add((moment.Step, wrong));
                }
            }
        }

        IsInDoubt = response.IsInDoubt;
    }

    /// <inheritdoc cref="IResponse.IsInDoubt"/>
    public bool IsInDoubt { get; }

    /// <summary>The pins that are sure to read wrongly, at each step where some do.</summary>
    public List<(int Step, ulong Pins)> Wrong { get; } = [];

    /// <summary>Whether the part answers every read, with levels that are known.</summary>
    public bool IsExact { get; } = true;

    public bool Fails => Wrong.Count > 0 || _arbitraryBits >= SurelySomeDiffer;
}
