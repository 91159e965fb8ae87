using System.Globalization;
using System.Numerics;
using ToolchainBridge.Circuit.Logs;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>One play in a log, matched with its test: what each scan read, as far as the log shows it.</summary>
internal sealed class PlayedTest
{
    private readonly SortedDictionary<int, BigInteger> _failures = [];

    public PlayedTest(DiagnosisData data, TestData test, Play play)
    {
        Data = data;
        Test = test;
        Play = play;
        var scanAt = test.Scans.Index().ToLookup(scan => scan.Item.Line, scan => scan.Index);
        foreach (var mismatch in play.Mismatches)
        {
            if (scanAt[mismatch.Line].ToList() is [var scan] && Fits(test.Scans[scan], mismatch))
            {
                _failures[scan] = mismatch.Read;
            }
            else
            {
                Misfit ??= string.Create(
                    CultureInfo.InvariantCulture,
                    $"line {mismatch.Line} of {test.File} does not compare the bits that the log shows"
                );
            }
        }

        if (play.Totals is { Commands: var commands } && commands != test.Commands)
        {
            Misfit ??= string.Create(
                CultureInfo.InvariantCulture,
                $"{commands} commands were played, but {test.File} has {test.Commands}"
            );
        }
    }

    public DiagnosisData Data { get; }

    public TestData Test { get; }

    public Play Play { get; }

    public TestStage Stage =>
        Test == Data.Infrastructure ? TestStage.Infrastructure
        : Test == Data.Interconnect ? TestStage.Interconnect
        : TestStage.Further;

    /// <summary>Why the play cannot be of this test, as a phrase; null when it can.</summary>
    public string? Misfit { get; }

    /// <summary>What was read at each failing scan, by rising index.</summary>
    public IReadOnlyDictionary<int, BigInteger> Failures => _failures;

    public bool IsWhole => Play.Totals?.Errors == _failures.Count;

    /// <summary>
    /// Whether the log shows a scan's result. Mismatches are logged in order, so a scan between two of them has passed.
    /// </summary>
    public bool Shows(int scan)
    {
        if (IsWhole || _failures.ContainsKey(scan))
        {
            return true;
        }

        // A closing line that counts more errors than are listed means that lines are missing, and nothing tells where.
        return Play.Totals is null
            && _failures.Keys.Any(later => later > scan)
            && (Play.File is not null || _failures.Keys.First() < scan);
    }

    /// <summary>The bits that a failing scan read, first bit first.</summary>
    public string Bits(int scan)
    {
        var bytes = _failures[scan].ToByteArray();
        return string.Concat(
            Enumerable
                .Range(0, Test.Scans[scan].Tdo.Length)
                .Select(bit => bit >> 3 < bytes.Length && ((bytes[bit >> 3] >> (bit & 7)) & 1) != 0 ? '1' : '0')
        );
    }

    private static bool Fits(ScanData scan, Play.Mismatch mismatch)
    {
        var mask = BitSet.Of(scan.Tdo.Length, bit => scan.Tdo[bit] != 'X');
        return (mismatch.Mask ?? mask) == mask
            && (mismatch.Want & mask) == BitSet.Of(scan.Tdo.Length, bit => scan.Tdo[bit] == '1')
            && BitSet.Overlap(mismatch.Read ^ mismatch.Want, mask);
    }
}
