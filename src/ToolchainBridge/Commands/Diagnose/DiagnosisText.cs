using ToolchainBridge.Diagnosis;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan.Diagnosis;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>A diagnosis for the person at the bench.</summary>
internal static class DiagnosisText
{
    private const int MostPlaces = 8;

    public static string Verdict(BoardDiagnosis diagnosis)
    {
        var faults = CountOf(diagnosis);
        return diagnosis.Verdict switch
        {
            DiagnosisVerdict.Passed => "PASSED: the log shows no fault.",
            DiagnosisVerdict.Failed => $"FAILED: {faults}.",
            DiagnosisVerdict.Incomplete when diagnosis.Faults.Count > 0 =>
                $"FAILED: {faults} so far; the log is incomplete.",
            DiagnosisVerdict.Incomplete when diagnosis.Findings is [{ Code: "diagnosis.no-test" }] =>
                "NO RESULT: the file shows no test.",
            DiagnosisVerdict.Incomplete => "NO RESULT: the log is incomplete.",
            _ => "NO RESULT: the log comes from another test.",
        };
    }

    public static string VerdictOnReadings(BoardDiagnosis diagnosis) =>
        diagnosis.Verdict switch
        {
            DiagnosisVerdict.Passed => "PASSED: the readings show no fault.",
            DiagnosisVerdict.Failed => $"FAILED: {CountOf(diagnosis)}.",
            DiagnosisVerdict.Incomplete when diagnosis.Faults.Count > 0 =>
                $"FAILED: {CountOf(diagnosis)} so far; steps are missing.",
            DiagnosisVerdict.Incomplete => "NO RESULT: steps are missing.",
            _ => "NO RESULT: the readings or the reference come from another test.",
        };

    public static string Of(string verdict, BoardDiagnosis diagnosis) =>
        string.Join('\n', diagnosis.Faults.SelectMany(Lines).Prepend(verdict).Select(FindingPrinter.Printable)) + "\n";

    private static string CountOf(BoardDiagnosis diagnosis) =>
        diagnosis.Faults.Count == 1 ? "1 fault" : Invariant($"{diagnosis.Faults.Count} faults");

    private static IEnumerable<string> Lines(Fault fault, int index)
    {
        yield return "";
        yield return Invariant($"{index + 1}. {fault.Message}");
        foreach (var gap in fault.Closest.Take(MostPlaces))
        {
            yield return Invariant(
                $"   Closest: {Describe(gap.From)} and {Describe(gap.To)}, {gap.Distance:0.00} mm apart."
            );
        }

        if (fault.Pins.Count > 0)
        {
            var pins = fault
                .Pins.Take(MostPlaces)
                .Select(pin =>
                    fault.Closest.Count == 0 && fault.Places.FirstOrDefault(place => place.Pin == pin) is { } place
                        ? Describe(place)
                        : pin
                );
            var more = fault.Pins.Count > MostPlaces ? Invariant($" and {fault.Pins.Count - MostPlaces} more") : "";
            yield return $"   Pins: {string.Join(", ", pins)}{more}.";
        }

        foreach (var alternative in fault.Alternatives)
        {
            yield return $"   Fits as well: {alternative}";
        }
    }

    private static string Describe(Place place) =>
        Invariant($"{place.Pin} ({place.X:0.00}, {place.Y:0.00}, {EnumOption.NameOf(place.Side)})");
}
