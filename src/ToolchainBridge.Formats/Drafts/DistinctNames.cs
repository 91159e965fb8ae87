using System.Globalization;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Hands out names that differ: a second <c>R1</c> becomes <c>R1#2</c>, and the nameless become <c>#1</c>, <c>#2</c>.
/// </summary>
/// <param name="reserved">The names that the export uses, which a made-up name must not take.</param>
internal sealed class DistinctNames(IEnumerable<string> reserved)
{
    private readonly HashSet<string> _reserved = [.. reserved];
    private readonly Dictionary<string, int> _counts = [];

    public string Take(string name)
    {
        var count = _counts[name] = _counts.GetValueOrDefault(name) + 1;
        if (count == 1 && name.Length > 0)
        {
            return name;
        }

        while (true)
        {
            var numbered = string.Create(CultureInfo.InvariantCulture, $"{name}#{count}");
            if (_reserved.Add(numbered))
            {
                return numbered;
            }

            _counts[name] = ++count;
        }
    }
}
