using System.IO.Abstractions;
using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;
using ToolchainBridge.Probe.Diagnosis.Retests;
using ToolchainBridge.Probe.Diagnosis.Screen;
using ToolchainBridge.Scan.Diagnosis;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>Judges the files that a prober gave for one board.</summary>
/// <param name="referencePath">Null for the one that <c>learn</c> writes by default.</param>
/// <param name="retestResults">Null until the retest has been run.</param>
internal sealed class ProbeDiagnoser(
    IFileSystem files,
    ProbeFolder folder,
    string? referencePath,
    ReadingsFile? retestResults
)
{
    private const string Route = "the route";
    private const string Program = "the program";

    private readonly List<Fault> _faults = [];
    private readonly List<Finding> _findings = [];
    private bool _isIncomplete;

    /// <summary>
    /// The retest that the readings call for; null when they call for none, or its results were given.
    /// </summary>
    public Retest? Retest { get; private set; }

    private ProbeData Data => folder.Data;

    /// <exception cref="InputException">A file is bad.</exception>
    public BoardDiagnosis Diagnose(IReadOnlyList<ReadingsFile> readings, CancellationToken cancellation)
    {
        try
        {
            Judge(readings, cancellation);
        }
        catch (InputException other) when (other.Findings is [{ Code: Reference.OtherRevision } finding])
        {
            Retest = null;
            return new BoardDiagnosis(
                DiagnosisVerdict.OtherRevision,
                [],
                [finding with { File = finding.File ?? readings[0].Path }]
            );
        }

        var verdict = _faults.Count > 0 ? DiagnosisVerdict.Failed : DiagnosisVerdict.Passed;
        return new BoardDiagnosis(_isIncomplete ? DiagnosisVerdict.Incomplete : verdict, _faults, _findings);
    }

    private static InputException Error(string? file, string code, string cause, string remedy) =>
        new(new Finding(Severity.Error, code, cause) { File = file, Remedy = remedy });

    private static void RequireOneBoard(IEnumerable<ReadingsFile> readings)
    {
        var named = readings
            .SelectMany(file => file.Rows, (file, row) => (file.Path, row.Line, row.Board))
            .Where(at => at.Board.Length > 0);
        if (named.DistinctBy(at => at.Board).ToList() is [var first, var second, ..])
        {
            var cause = $"This row is from board {second.Board}, but earlier rows are from board {first.Board}.";
            var error = new Finding(Severity.Error, "readings.several-boards", cause)
            {
                File = second.Path,
                Line = second.Line,
            };
            throw new InputException(error with { Remedy = "Diagnose one board at a time." });
        }
    }

    private void Judge(IReadOnlyList<ReadingsFile> readings, CancellationToken cancellation)
    {
        RequireOneBoard(retestResults is null ? readings : [.. readings, retestResults]);
        var filled = readings.Where(file => file.Rows.Count > 0).ToList();
        if (filled.Count == 0)
        {
            throw Error(
                readings[0].Path,
                "readings.empty",
                "The file holds no readings.",
                "Save the prober's results again."
            );
        }

        var capacitances = filled.FindAll(IsOfCapacitance);
        var resistances = filled.FindAll(file => !IsOfCapacitance(file));
        var routeSteps = Data.Program.Where(step => step.Route != Sides.None).ToList();
        var programSteps = Data.Program.Where(step => step.Route == Sides.None).ToList();
        JudgeResistances(routeSteps, Route, resistances.FindAll(IsOfRoute));
        JudgeResistances(programSteps, Program, resistances.FindAll(file => !IsOfRoute(file)));
        if (capacitances.Count > 0)
        {
            JudgeScreen(new StepRows(Data.Screen, Route, capacitances), cancellation);
        }
        else if (retestResults is not null)
        {
            const string Cause = "A retest is worked out from the board's capacitances, but none were given.";
            throw Error(
                retestResults.Path,
                "readings.no-screen",
                Cause,
                "Give the same readings as when the retest was written."
            );
        }
        else if (Data.Screen.Count > 0)
        {
            _findings.Add(NotJudged(Route));
        }
    }

    private bool IsOfCapacitance(ReadingsFile file) =>
        (file.Quantity, HasScreen: Data.Screen.Count > 0, HasProgram: Data.Program.Count > 0) switch
        {
            (Quantity.Capacitance, true, _) or (Quantity.Unknown, true, false) => true,
            (Quantity.Resistance, _, true) or (Quantity.Unknown, false, true) => false,
            (Quantity.Unknown, true, true) => throw Error(
                file.Path,
                "readings.no-unit",
                "The file does not say whether it holds capacitances or resistances.",
                "Name the column of readings capacitance_pf or ohms."
            ),
            (Quantity.Resistance, true, false) => throw Error(
                file.Path,
                "readings.no-program",
                "This file holds results of two probes, but the design has no steps for two probes.",
                "If it is from a retest, give it with --retest-results, after the board's capacitances."
            ),
            _ => throw Error(
                file.Path,
                Reference.OtherRevision,
                "This revision has no steps that give such readings.",
                "Give the revision that the board was probed with."
            ),
        };

    /// <summary>
    /// An assembled board may have both a route for two probes and a program. Only the route's steps count by side.
    /// </summary>
    private bool IsOfRoute(ReadingsFile file)
    {
        var hasRoute = Data.Program.Any(step => step.Route != Sides.None);
        var hasProgram = Data.Program.Any(step => step.Route == Sides.None);
        var namesOneNet = file.Rows[0].Second.Net.Length == 0;
        var namesSide = file.Rows[0].Side != Sides.None || StepRows.SideInName(file.Path) != Sides.None;
        return !hasProgram || (hasRoute && namesOneNet && namesSide);
    }

    private static Finding NotJudged(string test) =>
        new(
            Severity.Warning,
            "diagnosis.test-left-out",
            $"No results of {test} were given, so the verdict does not cover it."
        );

    private void JudgeResistances(List<TestStep> steps, string test, List<ReadingsFile> results)
    {
        if (results.Count > 0)
        {
            _faults.AddRange(ResistanceFaults.Of(Data, steps, Passed(new StepRows(steps, test, results))));
        }
        else if (steps.Count > 0)
        {
            _findings.Add(NotJudged(test));
        }
    }

    private List<bool?> Passed(StepRows rows)
    {
        var passed = rows.Passed();
        Note(rows, rows.Missing(passed, Severity.Error));
        return passed;
    }

    private void Note(StepRows rows, Finding? missing)
    {
        _isIncomplete |= missing is not null;
        _findings.AddRange(
            missing is null ? rows.IfNoNames(Severity.Info) : [missing, .. rows.IfNoNames(Severity.Info)]
        );
    }

    private void JudgeScreen(StepRows rows, CancellationToken cancellation)
    {
        var picofarads = rows.Picofarads();
        var screening = new Screening(Data, ReadReference(), picofarads);
        Note(rows, rows.Missing(picofarads, Severity.Error));
        var retest = new Retest(screening, cancellation);
        var faults = screening.Suspects;
        if (retestResults is null)
        {
            Retest = retest.Steps.Count > 0 ? retest : null;
        }
        else if (retestResults.Quantity == Quantity.Capacitance)
        {
            throw Error(
                retestResults.Path,
                "readings.no-unit",
                "This file holds capacitances.",
                "Give the results of the retest in ohms, or as pass and fail."
            );
        }
        else
        {
            (faults, var findings) = retest.Judge(Passed(new StepRows(retest.Steps, "the retest", [retestResults])));
            _findings.AddRange(findings);
        }

        // A fault that the program has measured is not named again as a suspect.
        var measured = _faults.ToList();
        _faults.AddRange(
            faults.Where(fault =>
                !measured.Exists(known => known.Kind == fault.Kind && known.Nets.Contains(fault.Nets[0]))
            )
        );
    }

    private Reference ReadReference()
    {
        var path = referencePath ?? folder.DefaultReference;
        if (referencePath is null && !files.File.Exists(path))
        {
            var cause = $"Capacitances are compared with a reference, but there is no {path} in this folder.";
            throw Error(
                null,
                "diagnosis.no-reference",
                cause,
                "Make one with tbridge learn, or name one with --reference."
            );
        }

        var reference = Reference.Read(TextDecoder.Decode(UserFile.Read(files, path)), path, Data);
        if (reference.Export is not null && folder.Export is not null && reference.Export != folder.Export)
        {
            const string Cause =
                "The board's export has changed since this reference was learnt, but its pads have not.";
            var warning = new Finding(Severity.Warning, "diagnosis.export-changed", Cause) { File = path };
            _findings.Add(
                warning with
                {
                    Remedy = "If tracks or zones were moved, learn again from boards of the new layout.",
                }
            );
        }

        return reference;
    }
}
