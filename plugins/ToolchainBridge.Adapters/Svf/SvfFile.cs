using System.Globalization;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// One test in the part of SVF revision E that every player takes: whole-chain scans with no padding, ASCII, lines within 256 characters
/// and a final newline. OpenOCD silently drops a second statement on a line, so each has its own.
/// </summary>
internal sealed class SvfFile
{
    private const int LongestLine = 200;
    private const int DigitsPerLine = 128;

    private readonly List<string> _lines = [];
    private readonly List<int> _scanLines = [];

    public SvfFile(string name, ChainTest chain, IReadOnlyList<ScanStep> steps, string fingerprint, string advice)
    {
        Name = name;
        Note($"{name}, written by ToolchainBridge. {advice}");
        Note($"Chain, TDI to TDO: {string.Join(", ", chain.Devices.Select(device => $"{device.Part} ({device.Bsdl.Entity})"))}");
        foreach (var note in chain.FixtureNotes)
        {
            Note($"Fixture: {note}");
        }

        Begin(chain, fingerprint);
        foreach (var step in steps)
        {
            Note(step.Purpose);
            Scan(step);
        }

        Statement("STATE RESET;");
    }

    public string Name { get; }

    public string Text => string.Join('\n', _lines) + "\n";

    public int Commands { get; private set; }

    /// <summary>The line on which each step's statement ends.</summary>
    public IReadOnlyList<int> ScanLines => _scanLines;

    private void Begin(ChainTest chain, string fingerprint)
    {
        if (chain.TckHertz > 0)
        {
            Statement($"FREQUENCY {chain.TckHertz.ToString("0.0#####E0", CultureInfo.InvariantCulture)} HZ;");
        }

        if (chain.Devices.Any(device => device.Bsdl.Tap.Trst is not null))
        {
            Statement("TRST OFF;");
        }

        // OpenOCD logs a statement's line with its comment, which ties even a log with no mismatch to this revision.
        Statement($"STATE RESET; ! tbridge test {fingerprint}");
        Statement("ENDIR IDLE;");
        Statement("ENDDR IDLE;");
        Statement("STATE IDLE;");
    }

    private void Scan(ScanStep step)
    {
        List<(string Name, string Digits)> fields = [("TDI", Hex(step.Tdi, bit => bit == '1'))];
        if (step.Tdo.AsSpan().ContainsAny('0', '1'))
        {
            // A mask would carry over from the scan before, so it is always written.
            fields.AddRange(("TDO", Hex(step.Tdo, bit => bit == '1')), ("MASK", Hex(step.Tdo, bit => bit != 'X')));
        }

        var head = FormattableString.Invariant($"{(step.Register == ScanRegister.Instruction ? "SIR" : "SDR")} {step.Tdi.Length}");
        var oneLine = $"{head} {string.Join(' ', fields.Select(field => $"{field.Name} ({field.Digits})"))};";
        var wrapped = fields.Select(field =>
            $"  {field.Name} ({string.Join("\n    ", field.Digits.Chunk(DigitsPerLine).Select(digits => new string(digits)))})"
        );
        Statement(oneLine.Length <= LongestLine ? oneLine : $"{head}\n{string.Join('\n', wrapped)};");
        _scanLines.Add(_lines.Count);
        if (step.IdleClocks > 0)
        {
            Statement(FormattableString.Invariant($"RUNTEST {step.IdleClocks} TCK;"));
        }
    }

    /// <summary>The rightmost digit holds the first bit shifted.</summary>
    private static string Hex(string bits, Func<char, bool> isSet) =>
        string.Concat(
            bits.Chunk(4).Reverse().Select(nibble => "0123456789ABCDEF"[nibble.Select((bit, i) => isSet(bit) ? 1 << i : 0).Sum()])
        );

    private void Note(string text) => _lines.AddRange(Comment.Lines('!', text));

    private void Statement(string text)
    {
        _lines.AddRange(text.Split('\n'));
        Commands++;
    }
}
