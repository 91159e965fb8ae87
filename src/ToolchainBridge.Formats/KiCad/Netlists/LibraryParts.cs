namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>The symbols that a netlist lists. Before KiCad 6 they alone give the pins' types and names.</summary>
internal sealed class LibraryParts
{
    private readonly Dictionary<(string Library, string Part), ILookup<string, Node>> _pins = [];
    private readonly Dictionary<string, ILookup<string, Node>?> _pinsByNameAlone = [];

    public LibraryParts(Node root)
    {
        foreach (var symbol in root.All("libparts", "libpart"))
        {
            var pins = symbol.All("pins", "pin").ToLookup(pin => pin["num"]);
            _pins[(symbol["lib"], symbol["part"])] = pins;
            foreach (var name in symbol.All("aliases", "alias").Select(alias => alias.Value).Append(symbol["part"]).Distinct())
            {
                _pins.TryAdd((symbol["lib"], name), pins);
                _pinsByNameAlone[name] = _pinsByNameAlone.ContainsKey(name) ? null : pins;
            }
        }
    }

    /// <summary>The pins of a part's symbol by number. A symbol from the cache names another library, so a unique name will do.</summary>
    public ILookup<string, Node>? PinsOf(Node component) =>
        component.Child("libsource") is { } source
            ? _pins.GetValueOrDefault((source["lib"], source["part"])) ?? _pinsByNameAlone.GetValueOrDefault(source["part"])
            : null;
}
