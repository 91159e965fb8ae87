using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>Reads the tree of a netlist of version D or E, in either of its forms.</summary>
internal sealed partial class KiCadNetlistReader(SourceText source, NetlistItem root)
{
    private readonly int _release = ReleaseOf(root.Child("design")?["tool"] ?? "");
    private readonly LibraryParts _library = new(root);

    public DraftContent Read(string form)
    {
        if (root.Child("nets") is null)
        {
            throw source.ErrorAt(root.Index, "kicad.no-nets", "The netlist has no nets section.", Errors.ExportAgain);
        }

        var findings = CheckQuotes();
        var nets = Nets();
        var nodes = nets.SelectMany(net => net.Item.All("node").Select(node => (Node: node, Net: net.Name)))
            .ToLookup(pin => Required(pin.Node, "ref").Trim());
        var components = root.All("components", "comp").ToLookup(component => Required(component, "ref").Trim());
        var parts = components
            .Select(same => same.Key)
            .Union(nodes.Select(same => same.Key))
            .SelectMany(reference => Parts(reference, [.. components[reference]], nodes[reference]));
        var draft = new BoardDraft(source.Path, [.. parts])
        {
            EmptyNets = [.. nets.Where(net => net.Item.Child("node") is null).Select(net => net.Name)],
            ListedVariants = [.. root.All("variants", "variant").Select(variant => Required(variant, "name"))],
        };
        return new DraftContent($"KiCad {form}, version {root["version"]}", draft) { Findings = findings };
    }

    private List<Finding> CheckQuotes()
    {
        List<NetlistItem> unquoted = [];
        void Search(NetlistItem node)
        {
            if (node.IsUnquoted)
            {
                unquoted.Add(node);
                return;
            }

            foreach (var child in node.Children)
            {
                Search(child);
            }
        }

        Search(root);
        if (unquoted.Find(node => node.Value.Contains('\n')) is { } broken)
        {
            throw source.ErrorAt(broken.Index, "kicad.syntax", UnquotedValues.RunsOn, Errors.ExportAgain);
        }

        if (unquoted is not [var first, ..])
        {
            return [];
        }

        var message = UnquotedValues.Message(first.Value, unquoted.Count);
        return [source.ErrorAt(first.Index, UnquotedValues.Code, message, UnquotedValues.Remedy).AsWarning()];
    }

    private List<(NetlistItem Item, string Name)> Nets()
    {
        var nets = root.All("nets", "net").ToList();
        var names = new DistinctNames(nets.Select(net => net["name"]));
        return nets.ConvertAll(net =>
            (net, names.Take(net["name"] is { Length: > 0 } name ? name : KiCadText.UnnamedNet(net["code"])))
        );
    }

    /// <summary>
    /// A node names its part only by reference. So where parts share one, the first gets all of their pins, and keeps
    /// only what is true of them all.
    /// </summary>
    private IEnumerable<PartDraft> Parts(
        string reference,
        List<NetlistItem> components,
        IEnumerable<(NetlistItem Node, string Net)> nodes
    )
    {
        var symbols = components.Select(_library.PinsOf).Distinct().ToList();
        var terminals = nodes.Select(pin => Terminal(pin.Node, pin.Net, symbols is [var only] ? only : null));
        var drafts = components.ConvertAll(component => Part(reference, component));
        var first = drafts.FirstOrDefault(new PartDraft(reference, []));
        string Common(Func<PartDraft, string> fact) =>
            drafts.TrueForAll(other => fact(other) == fact(first)) ? fact(first) : "";
        return drafts
            .Skip(1)
            .Prepend(
                first with
                {
                    Terminals = [.. terminals],
                    Value = Common(part => part.Value),
                    PartNumber = Common(part => part.PartNumber),
                    LibraryName = Common(part => part.LibraryName),
                    Description = Common(part => part.Description),
                    IsDnp = drafts.TrueForAll(other => other.IsDnp == first.IsDnp) ? first.IsDnp : false,
                    Variants =
                        drafts.Count == 1
                            ? first.Variants
                            : [.. drafts.SelectMany(part => part.Variants).Select(OfUnknownPart)],
                }
            );
    }

    private static PartVariant OfUnknownPart(PartVariant variant) =>
        new(variant.Name)
        {
            IsDnp = false,
            Value = "",
            PartNumber = "",
        };

    private PartDraft Part(string reference, NetlistItem component)
    {
        var fields = FieldsOf(component);
        var symbol = component.Child("libsource");
        string[] descriptions =
        [
            fields.Description,
            component["description"],
            symbol?["description"] ?? "",
            _library.DescriptionOf(component),
        ];
        return new PartDraft(reference, [])
        {
            Value = component["value"],
            Footprint = component["footprint"],
            PartNumber = fields.PartNumber,
            LibraryName = symbol?["part"] ?? "",
            Description = descriptions.Select(PartFields.Meaning).FirstOrDefault(text => text.Length > 0, ""),
            IsDnp = IsDnp(component),
            Variants = [.. component.All("variants", "variant").Select(variant => EntryOf(variant).Over(fields))],
        };
    }

    /// <summary>
    /// Unlike the part's own mark, a variant's has a value: 1, or 0 where it fits a part that the default leaves out.
    /// </summary>
    private VariantEntry EntryOf(NetlistItem variant)
    {
        bool? isDnp = variant.All("property").FirstOrDefault(property => property["name"] == "dnp")?["value"] switch
        {
            null => null,
            "1" or "" => true,
            "0" => false,
            _ => throw source.ErrorAt(
                variant.Index,
                "kicad.syntax",
                "A variant's dnp is neither 1 nor 0.",
                Errors.ExportAgain
            ),
        };
        var fields = variant.All("fields", "field").Select(field => (field["name"], field.Value));
        return new VariantEntry(Required(variant, "name"), isDnp, [.. fields]);
    }

    /// <summary>
    /// Since KiCad 6 the user's fields are listed a second time as properties, along with the library's.
    /// </summary>
    private static PartFields FieldsOf(NetlistItem component)
    {
        var fields = new PartFields();
        foreach (var property in component.All("property"))
        {
            fields.Set(property["name"], property["value"]);
        }

        foreach (var field in component.All("fields", "field"))
        {
            fields.Set(field["name"], field.Value);
        }

        return fields;
    }

    private Terminal Terminal(NetlistItem node, string net, ILookup<string, NetlistItem>? symbol)
    {
        var number = Required(node, "pin");
        var inLibrary = symbol?[number].FirstOrDefault();
        return new Terminal(number, net)
        {
            Type = KiCadText.PinTypeOf(node.Child("pintype")?.Value ?? inLibrary?["type"] ?? ""),
            Function = node.Child("pinfunction") is { } function
                ? KiCadText.PinFunction(function.Value, number, _release)
                : KiCadText.PinFunction(inLibrary?["name"] ?? "", number, release: 0),
        };
    }

    /// <summary>
    /// KiCad's own marks are properties with no value. One that has a value is a user's field, such as dnp = no.
    /// </summary>
    private bool? IsDnp(NetlistItem component) =>
        component
            .All("property")
            .Any(property => property["name"] is "dnp" or "exclude_from_board" && property["value"].Length == 0)
            ? true
        : _release >= 7 ? false
        : null;

    private string Required(NetlistItem node, string name) =>
        node.Child(name)?.Value
        ?? throw source.ErrorAt(node.Index, "kicad.syntax", $"This {node.Name} has no {name}.", Errors.ExportAgain);

    private static int ReleaseOf(string tool) =>
        ToolVersion().Match(tool) is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(@"^[Ee]eschema \(?([0-9]{1,2})\.")]
    private static partial Regex ToolVersion();
}
