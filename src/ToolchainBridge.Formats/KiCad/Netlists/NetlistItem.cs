namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>
/// An item of a netlist. KiCad writes one tree either as S-expressions or as XML, where attributes are items too.
/// </summary>
/// <param name="Name">Its keyword; null for a bare value.</param>
/// <param name="Value">Its first value, or empty.</param>
/// <param name="Index">Where it starts in the text.</param>
internal sealed record NetlistItem(string? Name, string Value, int Index, IReadOnlyList<NetlistItem> Children)
{
    /// <summary>Whether its value is several words or holds brackets, with no pair of quotes around it.</summary>
    public bool IsUnquoted { get; init; }

    /// <summary>The value of the first child of a name; empty when there is none.</summary>
    public string this[string name] => Child(name)?.Value ?? "";

    public NetlistItem? Child(string name) => All(name).FirstOrDefault();

    public IEnumerable<NetlistItem> All(string name) => Children.Where(child => child.Name == name);

    public IEnumerable<NetlistItem> All(string section, string name) =>
        All(section).SelectMany(child => child.All(name));
}
