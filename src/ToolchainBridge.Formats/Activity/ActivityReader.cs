using ToolchainBridge.Bist;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Activity.Vcd;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Activity;

/// <summary>Reads switching activity from a JSON profile or a VCD dump, telling them apart by content.</summary>
public static class ActivityReader
{
    private const int HeadLength = 4096;

    // Probabilities that were rounded to two decimal places must not count as a contradiction.
    private const double Slack = 0.02;

    /// <param name="content">Is read once, forwards. A dump is never held whole.</param>
    /// <exception cref="InputException">The file is neither, or does not fit the options.</exception>
    public static ActivityFile Read(
        string path,
        Stream content,
        ActivityOptions options,
        CancellationToken cancellation = default
    )
    {
        var head = new byte[HeadLength];
        head = head[..content.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)];
        if (head.Length == 0)
        {
            throw Errors.In(path, Errors.CutOff, "The file is empty.", Errors.ExportAgain);
        }

        if (FileSignatures.IsGzip(head))
        {
            throw Errors.In(path, "activity.compressed", "The file is compressed.", "Unpack it first.");
        }

        // Byte-order marks and the zeros of wide encodings lie outside this range.
        if (head.FirstOrDefault(character => character is > (byte)' ' and < 127) == '$')
        {
            return VcdReader.Read(new VcdTokens(path, head, content, cancellation), options);
        }

        using var whole = new MemoryStream();
        whole.Write(head);
        var block = new byte[1 << 16];
        for (int length; (length = content.Read(block)) > 0;)
        {
            if (whole.Length >= Limits.NetlistBytes)
            {
                throw Errors.TooLarge(path, Limits.NetlistBytes);
            }

            whole.Write(block.AsSpan(0, length));
        }

        var profile = ProfileReader.Read(new DesignFile(path, whole.GetBuffer().AsMemory(0, (int)whole.Length)));
        return new ActivityFile(profile, null, [.. Contradictions(profile, path).Take(1)]);
    }

    /// <summary>
    /// Two lines cannot switch together more often than either does, nor less often than their overlap demands.
    /// </summary>
    private static IEnumerable<Finding> Contradictions(ActivityProfile profile, string path)
    {
        var (lines, switching, together) = profile;
        return from a in Enumerable.Range(0, lines.Count)
               from b in Enumerable.Range(0, lines.Count)
               where a != b
               where
                   together[a][b] > Math.Min(switching[a], switching[b]) + Slack
                   || together[a][b] < switching[a] + switching[b] - 1 - Slack
               select new Finding(
                   Severity.Warning,
                   "activity.impossible",
                   $"The profile's value for {lines[a]} and {lines[b]} switching together is impossible, "
                       + "given how often each of them switches."
               )
               {
                   File = path,
                   Remedy =
                       "In \"together\", give the probability that both lines switch in one cycle, "
                       + "not a correlation coefficient.",
               };
    }
}
