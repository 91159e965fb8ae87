using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>The remedies that several passes give.</summary>
internal static class Remedies
{
    public static string Drive(Node node) =>
        $"If you are sure that toggling this net is harmless, set {Phrases.Setting("nets", node.Nets[0], "drive")}.";
}
