namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// Comments for SVF and Tcl, in which a name from a design can neither end the comment nor carry it on to the next
/// line.
/// </summary>
internal static class Comment
{
    private const int Width = 118;

    /// <summary>The text as lines of plain ASCII, each starting with the mark.</summary>
    public static IEnumerable<string> Lines(char mark, string text)
    {
        var rest = string.Concat(
            text.Select(c => c is < ' ' or > '~' or '\\' ? FormattableString.Invariant($"<U+{(int)c:X4}>") : $"{c}")
        );
        while (rest.Length > Width)
        {
            var end = rest.LastIndexOf(' ', Width) is > 0 and var space ? space : Width;
            yield return $"{mark} {rest[..end]}";
            rest = rest[end..].TrimStart();
        }

        yield return $"{mark} {rest}".TrimEnd();
    }
}
