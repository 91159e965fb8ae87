namespace ToolchainBridge.Formats.Text;

/// <summary>A piece of text, and the index at which it starts.</summary>
internal sealed record Token(string Text, int Index);
