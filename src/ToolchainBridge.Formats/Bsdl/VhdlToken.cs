namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// A word in upper case, a number, a punctuation mark, or the contents of a string, and the index at which it starts.
/// </summary>
internal sealed record VhdlToken(string Text, int Index, bool IsString = false)
{
    public bool IsWord => !IsString && char.IsAsciiLetterOrDigit(Text[0]);

    public bool Is(string text) => !IsString && Text == text;
}
