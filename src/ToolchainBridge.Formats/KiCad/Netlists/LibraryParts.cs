namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>The symbols that a netlist lists. Before KiCad 6 they alone give the pins' types and names.</summary>
internal sealed class LibraryParts
{
    private readonly Dictionary<(string Library, string Part), Symbol> _symbols = [];
    private readonly Dictionary<string, Symbol?> _symbolsByNameAlone = [];

    public LibraryParts(NetlistItem root)
    {
        foreach (var item in root.All("libparts", "libpart"))
        {
            var symbol = new Symbol(
                item["part"],
                item["description"],
                item.All("pins", "pin").ToLookup(pin => pin["num"])
            );
            _symbols[(item["lib"], symbol.Name)] = symbol;
            foreach (
                var name in item.All("aliases", "alias").Select(alias => alias.Value).Append(symbol.Name).Distinct()
            )
            {
                _symbols.TryAdd((item["lib"], name), symbol);
                _symbolsByNameAlone[name] = _symbolsByNameAlone.ContainsKey(name) ? null : symbol;
            }
        }
    }

    /// <summary>The pins of a part's symbol by number.</summary>
    public ILookup<string, NetlistItem>? PinsOf(NetlistItem component) => SymbolOf(component)?.Pins;

    /// <summary>
    /// An alias is another part with the same pins, so it does not get the description of the symbol that it draws on.
    /// </summary>
    public string DescriptionOf(NetlistItem component) =>
        SymbolOf(component) is { } symbol && symbol.Name == component.Child("libsource")?["part"]
            ? symbol.Description
            : "";

    /// <summary>A symbol from the cache names another library, so a unique name will do.</summary>
    private Symbol? SymbolOf(NetlistItem component) =>
        component.Child("libsource") is { } source
            ? _symbols.GetValueOrDefault((source["lib"], source["part"]))
                ?? _symbolsByNameAlone.GetValueOrDefault(source["part"])
            : null;

    private sealed record Symbol(string Name, string Description, ILookup<string, NetlistItem> Pins);
}
