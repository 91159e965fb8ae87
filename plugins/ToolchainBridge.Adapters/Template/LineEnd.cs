namespace ToolchainBridge.Adapters.Template;

internal enum LineEnd
{
    Lf,
    Crlf,
    Cr,
}
