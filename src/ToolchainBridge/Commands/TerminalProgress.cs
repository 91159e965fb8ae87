namespace ToolchainBridge.Commands;

/// <summary>A line on standard error that shows how far a long search has come, and is wiped when it ends.</summary>
internal sealed class TerminalProgress : IProgress<double>, IDisposable
{
    private const int BarWidth = 30;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly CommandContext _context;
    private readonly string _label;
    private readonly long _started;
    private int _percent = -1;

    private TerminalProgress(CommandContext context, string label)
    {
        _context = context;
        _label = label;
        _started = context.Clock.GetTimestamp();
    }

    /// <summary>Null unless standard error is a terminal.</summary>
    public static TerminalProgress? Start(CommandContext context, string label) =>
        context.Error == Console.Error && !Console.IsErrorRedirected ? new TerminalProgress(context, label) : null;

    public void Report(double value)
    {
        lock (_lock)
        {
            var percent = (int)Math.Clamp(100 * value, 0, 100);
            if (percent > _percent && _context.Clock.GetElapsedTime(_started) > Patience)
            {
                _percent = percent;
                _context.Error.Write($"\r{Line()}");
            }
        }
    }

    public void Dispose()
    {
        if (_percent >= 0)
        {
            _context.Error.Write($"\r{new string(' ', Line().Length)}\r");
        }
    }

    private string Line() => $"{_label} [{new string('#', _percent * BarWidth / 100),-BarWidth}] {_percent,3}%";
}
