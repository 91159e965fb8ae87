using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.GenCad;

/// <summary>
/// Names, always in quotes. Readers share no way to escape a quote, so it is replaced, as is the backslash that some
/// use for it.
/// </summary>
internal sealed class GenCadNames(Board board)
{
    private const int Longest = 200;

    private readonly Dictionary<string, string> _nets = Fit(board.Pads.Select(pad => pad.Net));
    private readonly Dictionary<string, string> _parts = Fit(board.Pads.Select(pad => pad.Part));
    private readonly Dictionary<string, string> _pins = Fit(board.Pads.Select(pad => pad.Pin));

    public static string Quote(string text) =>
        text.Length == 0 ? "\"\"" : $"\"{FormatNames.Fit(text, IsAllowed, Longest)}\"";

    public string Net(string name) => $"\"{_nets[name]}\"";

    public string Part(string reference) => $"\"{_parts[reference]}\"";

    public string Pin(string number) => $"\"{_pins[number]}\"";

    private static Dictionary<string, string> Fit(IEnumerable<string?> names) =>
        FormatNames.Fit(names.OfType<string>(), IsAllowed, Longest);

    private static bool IsAllowed(char c) => c is >= ' ' and <= '~' and not ('"' or '\\');
}
