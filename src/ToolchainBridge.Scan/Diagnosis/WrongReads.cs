using System.Numerics;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// What each compared bit of a part's test read. Such a bit is one line from the part, followed through all scans.
/// </summary>
internal sealed class WrongReads
{
    private readonly Dictionary<int, BitReads> _lines = [];

    public WrongReads(PlayedTest played)
    {
        foreach (var (index, scan) in played.Test.Scans.Index())
        {
            if (scan.Register == ScannedRegister.Instruction || !played.Shows(index))
            {
                continue;
            }

            var read = played.Failures.ContainsKey(index) ? played.Bits(index) : scan.Tdo;
            var thisScan = BigInteger.One << index;
            foreach (var (bit, wanted) in scan.Tdo.Index().Where(entry => entry.Item != 'X'))
            {
                var line = this[bit];
                _lines[bit] = new BitReads(
                    line.Compared | thisScan,
                    read[bit] == '1' ? line.High | thisScan : line.High,
                    read[bit] != wanted ? line.Wrong | thisScan : line.Wrong
                );
            }
        }
    }

    /// <summary>The bits that read wrongly in some scan.</summary>
    public IEnumerable<int> Failing => _lines.Where(line => !line.Value.Wrong.IsZero).Select(line => line.Key);

    public BitReads this[int bit] => _lines.GetValueOrDefault(bit);

    /// <summary>Whether some bits were wrong in just the scans in which a signature has them wrong.</summary>
    public bool Fit(IReadOnlyList<WrongBit> signature, IEnumerable<int> bits)
    {
        var scansOf = signature.ToLookup(wrong => wrong.Bit, wrong => BigInteger.One << wrong.Step);
        return bits.All(bit => (BitSet.Union(scansOf[bit]) & this[bit].Compared) == this[bit].Wrong);
    }

    /// <summary>One bit's reads. Each field is a set of scans.</summary>
    internal readonly record struct BitReads(BigInteger Compared, BigInteger High, BigInteger Wrong)
    {
        /// <summary>
        /// Whether nothing seems to drive it: it rests at one level, or keeps the opposite one that the test put on it
        /// before each read.
        /// </summary>
        public bool Floats => High.IsZero || High == Compared || Wrong == Compared;
    }
}
