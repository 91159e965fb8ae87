namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// Builds the enables on one LFSR, reusing what earlier ones computed. Lines that switch together have nearly the same
/// function, so one is often a single gate away from another. Synthesis would find that too, and our count would then
/// be too high.
/// </summary>
internal sealed class SharedLogic(CircuitBuilder builder, Wire[] bits)
{
    private readonly List<BuiltFunction> _functions =
    [
        .. Enumerable
            .Range(0, EnableChain.Variables)
            .Select(bit => new BuiltFunction(bits[bit], EnableChain.TableOf(2 * bit), 0)),
    ];

    public Wire Add(EnableChain chain)
    {
        // Find the longest prefix of the chain that needs at most one new gate, and then add the rest term by term.
        var terms = chain.Terms;
        for (var length = terms.Count; length > 0; length--)
        {
            if (Find(chain.Prefix(length).Table, EnableChain.MaxTerms - (terms.Count - length)) is not { } function)
            {
                continue;
            }

            for (; length < terms.Count; length++)
            {
                function = Keep(
                    new BuiltFunction(
                        Apply(terms[length], function.Wire),
                        chain.Prefix(length + 1).Table,
                        function.Depth + 1
                    )
                );
            }

            return function.Wire;
        }

        return CircuitBuilder.Zero;
    }

    private Wire Apply(Term term, Wire wire)
    {
        var input = bits[term.Literal / 2] with { IsInverted = term.Literal % 2 == 1 };
        return term.Gate switch
        {
            TermGate.And => builder.And(wire, input),
            TermGate.Or => builder.Or(wire, input),
            _ => builder.Xor(wire, input),
        };
    }

    private BuiltFunction? Find(ulong[] table, int depth)
    {
        List<BuiltFunction> known =
        [
            .. _functions
                .Where(function => function.Depth < depth)
                .SelectMany(function => (BuiltFunction[])[function, function.Inverse()]),
        ];
        if (known.Find(function => function.Table.AsSpan().SequenceEqual(table)) is { } same)
        {
            return same;
        }

        var wanted = new BuiltFunction(CircuitBuilder.Zero, table, 0);
        return FindGate(known, wanted, isXor: true)
            ?? FindGate(known, wanted, isXor: false)
            ?? FindGate(known, wanted.Inverse(), isXor: false)?.Inverse();
    }

    /// <summary>Builds the wanted function as one gate on two known ones; null when no pair gives it.</summary>
    private BuiltFunction? FindGate(List<BuiltFunction> known, BuiltFunction wanted, bool isXor)
    {
        foreach (var (index, a) in known.Index())
        {
            for (var other = 0; other < index; other++)
            {
                var b = known[other];
                if (GateGives(a.Table, b.Table, isXor, wanted.Table))
                {
                    var wire = isXor ? builder.Xor(a.Wire, b.Wire) : builder.And(a.Wire, b.Wire);
                    return Keep(new BuiltFunction(wire, wanted.Table, Math.Max(a.Depth, b.Depth) + 1));
                }
            }
        }

        return null;
    }

    private static bool GateGives(ulong[] a, ulong[] b, bool isXor, ulong[] wanted)
    {
        for (var word = 0; word < EnableChain.Words; word++)
        {
            if ((isXor ? a[word] ^ b[word] : a[word] & b[word]) != wanted[word])
            {
                return false;
            }
        }

        return true;
    }

    private BuiltFunction Keep(BuiltFunction function)
    {
        _functions.Add(function);
        return function;
    }

    private sealed record BuiltFunction(Wire Wire, ulong[] Table, int Depth)
    {
        public BuiltFunction Inverse() => new(!Wire, Array.ConvertAll(Table, word => ~word), Depth);
    }
}
