namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// Builds the enables on one LFSR, reusing what earlier ones computed. Lines that switch together have nearly the same function, so
/// one is often a single gate away from another. Synthesis would find that too, and our count would then be too high.
/// </summary>
internal sealed class SharedLogic(CircuitBuilder builder, Wire[] bits)
{
    private readonly List<Node> _nodes =
    [
        .. Enumerable.Range(0, EnableChain.Variables).Select(bit => new Node(bits[bit], EnableChain.TableOf(2 * bit), 0)),
    ];

    public Wire Add(EnableChain chain)
    {
        // The longest start of the chain that takes at most one new gate, and then the rest term by term.
        var terms = chain.Terms;
        for (var length = terms.Count; length > 0; length--)
        {
            if (Find(chain.Start(length).Table, EnableChain.MaxTerms - (terms.Count - length)) is not { } node)
            {
                continue;
            }

            for (; length < terms.Count; length++)
            {
                node = Keep(new Node(Apply(terms[length], node.Wire), chain.Start(length + 1).Table, node.Depth + 1));
            }

            return node.Wire;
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

    private Node? Find(ulong[] table, int depth)
    {
        List<Node> known = [.. _nodes.Where(node => node.Depth < depth).SelectMany(node => (Node[])[node, node.Inverse()])];
        if (known.Find(node => node.Table.AsSpan().SequenceEqual(table)) is { } same)
        {
            return same;
        }

        var wanted = new Node(CircuitBuilder.Zero, table, 0);
        return FindGate(known, wanted, isXor: true)
            ?? FindGate(known, wanted, isXor: false)
            ?? FindGate(known, wanted.Inverse(), isXor: false)?.Inverse();
    }

    private Node? FindGate(List<Node> known, Node wanted, bool isXor)
    {
        foreach (var (index, a) in known.Index())
        {
            for (var other = 0; other < index; other++)
            {
                var (b, word) = (known[other], 0);
                while (
                    word < EnableChain.Words
                    && (isXor ? a.Table[word] ^ b.Table[word] : a.Table[word] & b.Table[word]) == wanted.Table[word]
                )
                {
                    word++;
                }

                if (word == EnableChain.Words)
                {
                    return Keep(
                        new Node(
                            isXor ? builder.Xor(a.Wire, b.Wire) : builder.And(a.Wire, b.Wire),
                            wanted.Table,
                            Math.Max(a.Depth, b.Depth) + 1
                        )
                    );
                }
            }
        }

        return null;
    }

    private Node Keep(Node node)
    {
        _nodes.Add(node);
        return node;
    }

    private sealed record Node(Wire Wire, ulong[] Table, int Depth)
    {
        public Node Inverse() => new(!Wire, Array.ConvertAll(Table, word => ~word), Depth);
    }
}
