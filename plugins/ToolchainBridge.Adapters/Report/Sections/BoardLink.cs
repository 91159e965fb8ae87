using ToolchainBridge.Adapters.Report.Html;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>Names that show their net or part on the picture when they are clicked.</summary>
internal static class BoardLink
{
    public static Markup ToNet(string net) =>
        $"""<a class="net" href="#board" data-net="{Uri.EscapeDataString(net)}">{net}</a>""";

    public static Markup ToPart(string part) =>
        $"""<a class="part" href="#board" data-part="{Uri.EscapeDataString(part)}">{part}</a>""";
}
