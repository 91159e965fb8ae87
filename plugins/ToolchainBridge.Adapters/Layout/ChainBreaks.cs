using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>The findings that say that the board itself, as drawn, keeps a scan chain from working.</summary>
internal static class ChainBreaks
{
    public static bool Include(Finding finding) =>
        finding.Code is "scan.chain-broken" or "scan.compliance" or "scan.device-unfitted";
}
