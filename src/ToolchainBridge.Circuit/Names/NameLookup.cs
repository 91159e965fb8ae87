using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Names;

/// <summary>The one way in which a name in a setting, a flag or a profile is matched to the board.</summary>
public sealed class NameLookup(Board board)
{
    /// <summary>Parts, in any case.</summary>
    public NameIndex Parts { get; } = new(board.Parts.Select(part => part.Reference), (Same, Same), (Plain, Plain));

    /// <summary>Pins, written as U12.17.</summary>
    public NameIndex Pins { get; } =
        new(board.Parts.SelectMany(part => part.Pins).Select(pin => pin.ToString()), (Same, Same), (Plain, Plain));

    /// <summary>
    /// Nets: in any case, then without the sheet's path, and last by letters and digits alone, so that irq finds
    /// ~{IRQ}.
    /// </summary>
    public NameIndex Nets { get; } =
        new(
            board.Nets.Select(net => net.Name),
            (Same, Same),
            (Plain, Plain),
            (net => Plain(SignalName.Leaf(net)), Plain),
            (Bare, Bare)
        );

    /// <summary>"Did you mean ...?" for the shortest known name that holds this one; null when none does.</summary>
    public static string? Suggestion(string name, IEnumerable<string> known)
    {
        var alike = known
            .Where(candidate => name.Length > 1 && candidate.Contains(name, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .MinBy(candidate => candidate.Length);
        return alike is null ? null : $"Did you mean \"{alike}\"?";
    }

    private static string Same(string name) => name;

    private static string Plain(string name) => SignalName.Unescaped(name).ToUpperInvariant();

    private static string Bare(string name) =>
        string.Concat(Plain(name[(name.LastIndexOf('/') + 1)..]).Where(char.IsLetterOrDigit));
}
