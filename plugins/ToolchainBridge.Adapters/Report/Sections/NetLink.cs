using ToolchainBridge.Adapters.Report.Html;

namespace ToolchainBridge.Adapters.Report.Sections;

internal static class NetLink
{
    /// <summary>A net's name that lights the net up on the board when clicked.</summary>
    public static Markup To(string net) => $"""<a class="net" href="#board" data-net="{Uri.EscapeDataString(net)}">{net}</a>""";
}
