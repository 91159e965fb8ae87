namespace ToolchainBridge.Adapters.Template;

internal enum TemplateScope
{
    Design,
    Route,
    Chain,
}
