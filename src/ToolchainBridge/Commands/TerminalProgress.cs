namespace ToolchainBridge.Commands;

/// <summary>A line on standard error that shows how far a long search has come, and is wiped when it ends.</summary>
internal sealed class TerminalProgress : IProgress<double>, IDisposable
{
    private const int BarWidth = 30;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly Surroundings _surroundings;
    private readonly string _label;
    private readonly long _started;
    private int _percent = -1;

    private TerminalProgress(Surroundings surroundings, string label) =>
        (_surroundings, _label, _started) = (surroundings, label, surroundings.Clock.GetTimestamp());

    /// <summary>Null unless standard error is a terminal.</summary>
    public static TerminalProgress? Start(Surroundings surroundings, string label) =>
        surroundings.Error == Console.Error && !Console.IsErrorRedirected ? new TerminalProgress(surroundings, label) : null;

    public void Report(double value)
    {
        lock (_lock)
        {
            var percent = (int)Math.Clamp(100 * value, 0, 100);
            if (percent > _percent && _surroundings.Clock.GetElapsedTime(_started) > Patience)
            {
                _percent = percent;
                _surroundings.Error.Write($"\r{Line()}");
            }
        }
    }

    public void Dispose()
    {
        if (_percent >= 0)
        {
            _surroundings.Error.Write($"\r{new string(' ', Line().Length)}\r");
        }
    }

    private string Line() => $"{_label} [{new string('#', _percent * BarWidth / 100),-BarWidth}] {_percent,3}%";
}
