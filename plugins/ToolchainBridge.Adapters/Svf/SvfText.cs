using static System.FormattableString;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// Collects the lines of an SVF file. OpenOCD silently drops a second statement on a line, so each has its own.
/// </summary>
internal sealed class SvfText
{
    private readonly List<string> _lines = [];

    public int Lines => _lines.Count;

    public int Statements { get; private set; }

    public void Note(string text) => _lines.AddRange(Comment.Lines('!', text));

    public void Statement(string text)
    {
        _lines.AddRange(text.Split('\n'));
        Statements++;
    }

    public void Frequency(double hertz) => Statement(Invariant($"FREQUENCY {Math.Max(1, Math.Floor(hertz)):0} HZ;"));

    public override string ToString() => string.Join('\n', _lines) + "\n";
}
