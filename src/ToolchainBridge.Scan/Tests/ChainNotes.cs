using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Scan.Tests;

internal static class ChainNotes
{
    /// <summary>The fixture note for outputs that stay off only because their parts are marked quiet; none if there are no such outputs.</summary>
    public static IEnumerable<string> KeepQuiet(IEnumerable<Pin> trusted)
    {
        var parts = trusted.Select(pin => pin.Part).Order(StringComparer.Ordinal).ToList();
        if (parts.Count > 0)
        {
            yield return $"Keep {Phrases.FullList(parts)} from driving, for example by holding a reset. "
                + "The test drives the nets that their outputs are on.";
        }
    }
}
