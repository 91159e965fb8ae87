using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// The full names of nets that do not fit a record's 14 columns. Each writer defines them in its own way.
/// </summary>
internal sealed partial class NetAliases
{
    private const string Prefix = "NNAME";

    private readonly Dictionary<string, string> _names = [];

    /// <summary>Reads <c>NNAME1 name</c>.</summary>
    public void ReadParameter(string parameter)
    {
        if (
            parameter.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            && parameter.AsSpan().IndexOfAny(' ', '\t') is > 0 and var end
        )
        {
            _names[parameter[..end]] = parameter[end..].Trim();
        }
    }

    /// <summary>Allegro's plain IPC-D-356 has its aliases in comments, and CAMCAD has a wording of its own.</summary>
    public void ReadComment(string comment)
    {
        if (CamcadPair().Match(comment) is { Success: true } pair)
        {
            _names[pair.Groups[2].Value] = pair.Groups[1].Value.Trim();
        }
        else
        {
            ReadParameter(comment);
        }
    }

    /// <summary>
    /// The name for each net field; null for no net. Fields that differ are different nets even if their names do not.
    /// </summary>
    public Dictionary<string, string?> Resolve(IEnumerable<string> netFields)
    {
        var fields = netFields.Distinct().Order(StringComparer.Ordinal).ToList();
        var used = fields.ToHashSet();

        // Allegro and KiCad leave the prefix out of the record. In a file that keeps it, a net called 1 is not NNAME1.
        var bare = _names
            .Where(alias =>
                alias.Key.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && !used.Contains(alias.Key)
            )
            .DistinctBy(alias => alias.Key[Prefix.Length..])
            .ToDictionary(alias => alias.Key[Prefix.Length..], alias => alias.Value);
        var names = fields.ConvertAll(field =>
            IsNoNet(field) ? "" : _names.GetValueOrDefault(field) ?? bare.GetValueOrDefault(field) ?? field
        );
        var distinct = new DistinctNames(names);
        return fields
            .Zip(names)
            .ToDictionary(pair => pair.First, pair => IsNoNet(pair.Second) ? null : distinct.Take(pair.Second));
    }

    private static bool IsNoNet(string name) =>
        name.Length == 0 || name.Equals("N/C", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"^CAD Netname ?:(.+)--- IPC Netname ?: *(.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CamcadPair();
}
