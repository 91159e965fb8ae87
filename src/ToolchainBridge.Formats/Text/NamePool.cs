namespace ToolchainBridge.Formats.Text;

/// <summary>
/// One string for each distinct text, since pin numbers, values and footprints recur thousands of times.
/// </summary>
internal sealed class NamePool
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _names = new HashSet<string>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    public string Of(ReadOnlySpan<char> text)
    {
        if (!_names.TryGetValue(text, out var name))
        {
            _names.Set.Add(name = text.ToString());
        }

        return name;
    }
}
