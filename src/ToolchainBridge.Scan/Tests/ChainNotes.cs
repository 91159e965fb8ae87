using ToolchainBridge.Boards;

namespace ToolchainBridge.Scan.Tests;

internal static class ChainNotes
{
    /// <summary>What the fixture must do about the outputs that only the user's word keeps off; nothing when there are none.</summary>
    public static IEnumerable<string> KeepQuiet(IEnumerable<Pin> trusted) =>
        trusted.Select(pin => pin.Part).Distinct().Order(StringComparer.Ordinal).ToList() is { Count: > 0 } parts
            ? [$"Keep {string.Join(", ", parts)} from driving, for example by holding a reset. " + "The test drives the nets that their outputs are on."]
            : [];
}
