using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Logs;

/// <summary>
/// Reads what OpenOCD's svf command logs. No pattern is anchored to the start of a line, because debug levels and
/// loggers put their own prefixes there.
/// </summary>
public sealed partial class OpenOcdLog
{
    private readonly List<Play> _plays = [];
    private readonly string[] _lines;

    // The file that is being played; null between files.
    private Play? _current;
    private string? _fingerprint;

    // tbridge_test announces a run by printing the fingerprint before it plays any file.
    private bool _isAnnounced;
    private int _playsBeforeLastRun;

    private OpenOcdLog(string text) => _lines = text.Split('\n');

    public static List<Play> Parse(string text)
    {
        var log = new OpenOcdLog(text);
        for (var index = 0; index < log._lines.Length; index++)
        {
            log.ReadLine(index);
        }

        // If the last run was announced but played nothing, the results of an earlier run must not be used in its
        // place.
        return log._plays.Count == log._playsBeforeLastRun ? [] : log._plays;
    }

    private void ReadLine(int index)
    {
        var line = _lines[index];
        if (Fingerprint().Match(line) is { Success: true } mark)
        {
            SetFingerprint(mark.Groups["id"].Value);
        }
        else if (Opening().Match(line) is { Success: true } opening)
        {
            StartPlay(file: opening.Groups[1].Value.Split('/', '\\')[^1]);
        }
        else if (MismatchAt(index) is { } mismatch)
        {
            CurrentPlay().Mismatches.Add(mismatch);
        }
        else if (Closing().Match(line) is { Success: true } closing)
        {
            CurrentPlay().Totals = (Number(closing.Groups[1]), Number(closing.Groups[2]));
            _current = null;
        }
        else if (line.Contains("svf file programmed failed", StringComparison.Ordinal))
        {
            _current?.WasStopped = true;
            _current = null;
        }
    }

    private void SetFingerprint(string fingerprint)
    {
        _fingerprint = fingerprint;
        _isAnnounced = _current is null;
        if (_current is null)
        {
            _playsBeforeLastRun = _plays.Count;
        }
        else
        {
            _current.Fingerprint = fingerprint;
        }
    }

    private Play StartPlay(string? file)
    {
        _current = new Play
        {
            File = file,
            Fingerprint = _fingerprint,
            IsAnnounced = _isAnnounced,
        };
        _plays.Add(_current);
        return _current;
    }

    /// <summary>The log may have lost the line that opened the file.</summary>
    private Play CurrentPlay() => _current ?? StartPlay(file: null);

    /// <summary>
    /// The mismatch that starts at a line and has its values on the next three; null when there is none.
    /// </summary>
    private Play.Mismatch? MismatchAt(int index)
    {
        var error = CheckError().Match(_lines[index]);
        if (!error.Success || ValueAt(index + 1, "READ") is not { } read || ValueAt(index + 2, "WANT") is not { } want)
        {
            return null;
        }

        return new Play.Mismatch(Number(error.Groups[1]), read, want, ValueAt(index + 3, "MASK"));
    }

    private BigInteger? ValueAt(int index, string name)
    {
        // A last line with no line end may have lost digits.
        if (index >= _lines.Length - 1)
        {
            return null;
        }

        // The leading zero keeps the number positive.
        var field = Field().Match(_lines[index]);
        return field.Groups[1].Value == name
            ? BigInteger.Parse("0" + field.Groups[2].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : null;
    }

    private static int Number(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"tbridge (?:test (?<id>[0-9a-f]{12})|bist (?<id>[0-9a-f]{8}))\b")]
    private static partial Regex Fingerprint();

    [GeneratedRegex("svf processing file: \"(.*)\"")]
    private static partial Regex Opening();

    [GeneratedRegex(@"tdo check error at line ([0-9]{1,9})\b")]
    private static partial Regex CheckError();

    [GeneratedRegex(@"\b(READ|WANT|MASK) = 0x([0-9a-fA-F]+)\s*$")]
    private static partial Regex Field();

    [GeneratedRegex("svf file programmed (?:un)?successfully for ([0-9]{1,9}) commands with ([0-9]{1,9}) errors")]
    private static partial Regex Closing();
}
