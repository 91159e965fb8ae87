using ToolchainBridge.Circuit.Logs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>Names the faults behind an OpenOCD log.</summary>
public static class Diagnoser
{
    private const string PlayAgainRemedy = "Play the tests again with tbridge_test, from the .openocd.cfg beside them.";

    /// <param name="chains">The diagnosis data of each of the board's chains.</param>
    /// <param name="log">The log's text, with <c>\n</c> line ends.</param>
    public static BoardDiagnosis Diagnose(
        IReadOnlyList<DiagnosisData> chains,
        string log,
        CancellationToken cancellation = default
    )
    {
        var plays = OpenOcdLog.Parse(log);
        var playedTests = plays.Select(play => Match(chains, play)).OfType<PlayedTest>().ToList();
        if (playedTests.Count == 0)
        {
            return plays.Select(play => play.File).OfType<string>().ToList() is [_, ..] files
                ? OtherRevision($"it plays {Prose.List(files)}")
                : Incomplete(
                    "diagnosis.no-test",
                    "The log does not show a test being played.",
                    "Give the log that OpenOCD wrote with -l."
                );
        }

        var results = chains
            .Select(chain => Diagnose(chain, chains, playedTests.FindAll(played => played.Data == chain), cancellation))
            .ToList();
        return new BoardDiagnosis(
            results.Max(result => result.Verdict),
            [.. results.SelectMany(result => result.Faults)],
            [.. results.SelectMany(result => result.Findings)]
        );
    }

    /// <summary>
    /// A play belongs to the test of its name, or failing that, to one that its mismatches fit. Other SVF files are
    /// passed over.
    /// </summary>
    private static PlayedTest? Match(IReadOnlyList<DiagnosisData> chains, Play play)
    {
        var tests = chains.SelectMany(chain => chain.Tests, (chain, test) => (Chain: chain, Test: test)).ToList();
        var named = tests.FindAll(entry =>
            string.Equals(entry.Test.File, play.File, StringComparison.OrdinalIgnoreCase)
        );
        if (named.Count == 0 && play.Mismatches.Count == 0)
        {
            return null;
        }

        // Every test loads the same instructions, so mismatches in those alone are attributed to the interconnect test.
        var playedTests = (named.Count > 0 ? named : tests)
            .OrderBy(entry => entry.Test != entry.Chain.Interconnect)
            .Select(entry => new PlayedTest(entry.Chain, entry.Test, play))
            .ToList();
        return playedTests.Find(played => played.Misfit is null) ?? playedTests[0];
    }

    private static BoardDiagnosis Diagnose(
        DiagnosisData chain,
        IReadOnlyList<DiagnosisData> all,
        List<PlayedTest> playedTests,
        CancellationToken cancellation
    )
    {
        if (playedTests.Count == 0)
        {
            var silence = new Finding(
                Severity.Warning,
                "diagnosis.other-chain",
                $"The log does not show {chain.Interconnect.File}."
            );
            return new BoardDiagnosis(DiagnosisVerdict.Passed, [], [silence]);
        }

        var last = LastRun(playedTests);
        var misfit = last.Select(played => Misfit(played, all)).FirstOrDefault(cause => cause is not null);
        var result = misfit is null ? Judge(chain, last, cancellation) : OtherRevision(misfit);
        var several = new Finding(
            Severity.Warning,
            "diagnosis.several-runs",
            "The log holds several runs. Only the last one was judged."
        );
        return playedTests.Count == last.Count ? result : result with { Findings = [.. result.Findings, several] };
    }

    /// <summary>Why a play cannot be of its test, as a phrase; null when it can.</summary>
    private static string? Misfit(PlayedTest played, IReadOnlyList<DiagnosisData> all) =>
        played.Play.Fingerprint is { } seen && all.All(chain => chain.Fingerprint != seen)
            ? $"its fingerprint is {seen}, but that of these tests is {played.Data.Fingerprint}"
            : played.Misfit;

    /// <summary>
    /// A log that was appended to holds earlier boards, or this one before its repair. A run starts where a test comes
    /// again, or comes after one that it must precede. The further tests may be played in any order.
    /// </summary>
    private static List<PlayedTest> LastRun(List<PlayedTest> playedTests)
    {
        List<PlayedTest> run = [];
        foreach (var played in playedTests)
        {
            if (run.Exists(earlier => earlier.Test == played.Test || earlier.Stage > played.Stage))
            {
                run.Clear();
            }

            run.Add(played);
        }

        return run;
    }

    private static BoardDiagnosis Judge(DiagnosisData chain, List<PlayedTest> run, CancellationToken cancellation)
    {
        var result = run.Select(IfIncomplete).FirstOrDefault(found => found is not null);
        result ??= run.Exists(played => played.Failures.Count > 0) ? Failure(chain, run) : Pass(chain, run);
        return result with { Faults = Faults(chain, run, cancellation) };
    }

    /// <summary>If the chain itself is faulty, its bits say nothing about the nets, so no net is blamed.</summary>
    private static List<Fault> Faults(DiagnosisData chain, List<PlayedTest> run, CancellationToken cancellation)
    {
        if (
            run.Select(played => new ChainDiagnosis(played).Find()).FirstOrDefault(found => found.Count > 0) is
            { } ofChain
        )
        {
            return ofChain;
        }

        var ofNets = run.Find(played => played.Stage == TestStage.Interconnect) is { Failures.Count: > 0 } interconnect
            ? NetFaults.Of(chain, TracedNode.Of(interconnect), cancellation)
            : [];
        return
        [
            .. ofNets,
            .. PartFaults.Of(chain, run.Where(played => played.Stage == TestStage.Further), ofNets, cancellation),
        ];
    }

    /// <summary>What is wrong where the log does not show the whole of a test; otherwise null.</summary>
    private static BoardDiagnosis? IfIncomplete(PlayedTest played) =>
        played switch
        {
            { Play.WasStopped: true, Failures.Count: > 0 } => Incomplete(
                "diagnosis.stopped-early",
                $"The player stopped at the first mismatch of {played.Test.File}, so the faults are uncertain.",
                PlayAgainRemedy
            ),
            { Play.WasStopped: true } => Incomplete(
                "diagnosis.player-failed",
                $"The player gave up on {played.Test.File} for a reason other than a mismatch.",
                "Look in the log for the player's own error message."
            ),
            { IsWhole: false } => Incomplete(
                "diagnosis.cut-short",
                $"The log is cut short, and shows only part of {played.Test.File}.",
                PlayAgainRemedy
            ),
            _ => null,
        };

    /// <summary>
    /// <c>tbridge_test</c> stops after a failure of the first two tests, and goes on after that of a further one.
    /// </summary>
    private static BoardDiagnosis Failure(DiagnosisData chain, List<PlayedTest> run)
    {
        var stops = run.Exists(played => played is { Stage: < TestStage.Further, Failures.Count: > 0 });
        return (stops ? null : EndsEarly(chain, run)) ?? new BoardDiagnosis(DiagnosisVerdict.Failed, [], []);
    }

    private static BoardDiagnosis Pass(DiagnosisData chain, List<PlayedTest> run)
    {
        if (run.Find(played => played.Stage == TestStage.Interconnect) is not { } interconnect)
        {
            return Incomplete(
                "diagnosis.cut-short",
                $"The log ends after {run[^1].Test.File}, with no interconnect test.",
                PlayAgainRemedy
            );
        }

        List<Finding> findings = [];
        if (Unplayed(chain, run) is [_, ..] unplayed)
        {
            var message = $"The log does not show {Prose.List(unplayed)}.";
            findings.Add(new Finding(Severity.Warning, "diagnosis.other-tests", message) { Remedy = PlayAgainRemedy });
        }

        if (interconnect.Play.Fingerprint is null)
        {
            var message =
                "The log holds no fingerprint, so it was matched to this revision "
                + $"only by the name and length of {interconnect.Test.File}. "
                + "tbridge_test logs the fingerprint.";
            findings.Add(new Finding(Severity.Info, "diagnosis.no-fingerprint", message));
        }

        return EndsEarly(chain, run) ?? new BoardDiagnosis(DiagnosisVerdict.Passed, [], findings);
    }

    /// <summary>A run of <c>tbridge_test</c> that lacks a further test was cut between two files.</summary>
    private static BoardDiagnosis? EndsEarly(DiagnosisData chain, List<PlayedTest> run) =>
        run[0] is { Play.IsAnnounced: true, Stage: TestStage.Infrastructure }
        && Unplayed(chain, run) is [_, ..] unplayed
            ? Incomplete(
                "diagnosis.cut-short",
                $"The log is cut short, and does not show {Prose.List(unplayed)}.",
                PlayAgainRemedy
            )
            : null;

    private static List<string> Unplayed(DiagnosisData chain, List<PlayedTest> run) =>
        [.. chain.FurtherTests.Except(run.Select(played => played.Test)).Select(test => test.File)];

    private static BoardDiagnosis Incomplete(string code, string cause, string remedy) =>
        new(DiagnosisVerdict.Incomplete, [], [new Finding(Severity.Error, code, cause) { Remedy = remedy }]);

    private static BoardDiagnosis OtherRevision(string cause) =>
        new(
            DiagnosisVerdict.OtherRevision,
            [],
            [
                new Finding(
                    Severity.Error,
                    "diagnosis.other-revision",
                    $"The log comes from another test, or from another revision of this one: {cause}."
                )
                {
                    Remedy = "Give the folder that the tester played from, or play the tests in this one.",
                },
            ]
        );
}
