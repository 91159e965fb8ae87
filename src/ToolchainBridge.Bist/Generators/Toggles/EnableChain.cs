using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// The enable of one line's toggle flip-flop: an LFSR bit, passed through gates that each take in one more bit. Early
/// terms have little effect on the result and late ones much, which gives a search both coarse and fine moves. No terms
/// means never.
/// </summary>
internal sealed class EnableChain
{
    /// <summary>
    /// The LFSR bits that a chain may read. Over a period they take each value equally often, so a truth table is
    /// exact.
    /// </summary>
    public const int Variables = 12;
    public const int Rows = 1 << Variables;
    public const int Words = Rows / 64;

    // Bounds the logic depth, and so the clock rate that the generator allows.
    public const int MaxTerms = 11;

    private const int Literals = 2 * Variables;

    private static readonly ulong[][] LiteralTables = [.. Enumerable.Range(0, Literals).Select(LiteralTable)];

    private readonly Term[] _terms = new Term[MaxTerms];
    private int _count;

    public ulong[] Table { get; } = new ulong[Words];

    public IReadOnlyList<Term> Terms => _terms[.._count];

    public int Gates => Math.Max(0, _count - 1);

    /// <summary>
    /// Takes another chain's terms. After this and <see cref="Mutate"/>, the table is stale until
    /// <see cref="Evaluate"/>.
    /// </summary>
    public void CopyTerms(EnableChain from)
    {
        from._terms.AsSpan().CopyTo(_terms);
        _count = from._count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mutate(SeededRandom random)
    {
        var fresh = new Term((TermGate)random.Next(3), (byte)random.Next(Literals));
        var at = random.Next(_count);
        switch (_count == 0 ? -1 : random.Next(8))
        {
            // A single bit would switch the line half the time, which is too far from never for a rarely switching line
            // to get started.
            case -1:
                for (var length = 1 + random.Next(6); _count < length; _count++)
                {
                    _terms[_count] = new Term(TermGate.And, (byte)random.Next(Literals));
                }

                break;
            case 0 or 1 when _count < MaxTerms:
                at = random.Next(_count + 1);
                _terms.AsSpan(at, _count++ - at).CopyTo(_terms.AsSpan(at + 1));
                _terms[at] = fresh;
                break;
            case 2:
                _terms.AsSpan(at + 1, --_count - at).CopyTo(_terms.AsSpan(at));
                break;
            case 3 when at > 0:
                (_terms[at - 1], _terms[at]) = (_terms[at], _terms[at - 1]);
                break;
            case 4 or 5:
                _terms[at] = _terms[at] with { Literal = fresh.Literal };
                break;
            default:
                _terms[at] = fresh;
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate()
    {
        var rows = MemoryMarshal.Cast<ulong, Vector<ulong>>(Table.AsSpan());
        rows.Clear();
        for (var term = 0; term < _count; term++)
        {
            var literal = MemoryMarshal.Cast<ulong, Vector<ulong>>(LiteralTables[_terms[term].Literal].AsSpan())[
                ..rows.Length
            ];
            var gate = term == 0 ? TermGate.Or : _terms[term].Gate;

            // AND keeps the rows where both are 1, XOR those where one is, and OR both kinds.
            var both = new Vector<ulong>(gate == TermGate.Xor ? 0 : ulong.MaxValue);
            var one = new Vector<ulong>(gate == TermGate.And ? 0 : ulong.MaxValue);
            for (var row = 0; row < rows.Length; row++)
            {
                rows[row] = (rows[row] & literal[row] & both) | ((rows[row] ^ literal[row]) & one);
            }
        }
    }

    /// <summary>The chain of its first terms, evaluated.</summary>
    public EnableChain Prefix(int terms)
    {
        var prefix = new EnableChain { _count = terms };
        _terms.AsSpan().CopyTo(prefix._terms);
        prefix.Evaluate();
        return prefix;
    }

    public static ulong[] TableOf(int literal) => LiteralTables[literal];

    private static ulong[] LiteralTable(int literal)
    {
        var table = new ulong[Words];
        for (var row = 0; row < Rows; row++)
        {
            table[row / 64] |= (ulong)(((row >> (literal / 2)) ^ literal) & 1) << row;
        }

        return table;
    }
}
