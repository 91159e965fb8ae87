namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Puts R2 before R10, the same under every locale, which the framework's numeric ordering does not promise.
/// </summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        // What both start with decides nothing, unless it ends inside a number.
        var same = x.AsSpan().CommonPrefixLength(y);
        while (same > 0 && char.IsAsciiDigit(x![same - 1]))
        {
            same--;
        }

        var left = x.AsSpan(same);
        var right = y.AsSpan(same);
        while (!left.IsEmpty && !right.IsEmpty)
        {
            var leftRun = Digits(left);
            var rightRun = Digits(right);
            var areNumbers = leftRun > 0 && rightRun > 0;
            if (areNumbers && leftRun != rightRun)
            {
                return leftRun - rightRun;
            }

            var length = areNumbers ? leftRun : 1;
            var order = left[..length].SequenceCompareTo(right[..length]);
            if (order != 0)
            {
                return order;
            }

            left = left[length..];
            right = right[length..];
        }

        return left.Length - right.Length;
    }

    private static int Digits(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
        {
            count++;
        }

        return count;
    }
}
