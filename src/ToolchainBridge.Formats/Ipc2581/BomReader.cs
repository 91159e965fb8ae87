using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>What the file's bill of materials and its approved vendor list say of each part.</summary>
internal sealed class BomReader(XmlCursor xml)
{
    private readonly Dictionary<string, (Item Item, bool IsPopulated)> _byReference = [];
    private readonly Dictionary<string, string> _makersNumbers = [];

    public void ReadBom()
    {
        foreach (var _ in xml.Children("BomItem"))
        {
            var item = new Item(
                xml["OEMDesignNumberRef"] ?? "",
                PartFields.Meaning(xml["description"] ?? ""),
                new PartProperties()
            );
            foreach (var child in xml.Children())
            {
                if (child == "RefDes")
                {
                    Add(xml.Text("name"), item, xml.Flag("populate") != false);
                }
                else if (child == "Characteristics")
                {
                    ReadCharacteristics(item.Properties);
                }
            }
        }
    }

    public void ReadVendorList()
    {
        foreach (var item in xml.Children("AvlItem"))
        {
            var key = xml["OEMDesignNumber"] ?? "";
            foreach (var source in xml.Children("AvlVmpn"))
            {
                var isChosen = xml.Flag("chosen") == true;
                foreach (var number in xml.Children("AvlMpn").Select(_ => PartFields.Meaning(xml["name"] ?? "")))
                {
                    _makersNumbers[key] = isChosen ? number : _makersNumbers.GetValueOrDefault(key, number);
                }
            }
        }
    }

    /// <summary>Writers say "populate" of a part that nobody has marked, so only its denial is a fact.</summary>
    public PartDraft Describe(string reference, PartDraft part)
    {
        if (!_byReference.TryGetValue(reference, out var entry))
        {
            return part;
        }

        return entry.Item.Properties.Describe(
            part with
            {
                PartNumber = _makersNumbers.GetValueOrDefault(entry.Item.Key, ""),
                Description = entry.Item.Description,
                IsDnp = entry.IsPopulated ? null : true,
            }
        );
    }

    /// <summary>
    /// A part that is listed twice is left off only if both say so, since a part wrongly left off would hide a driver.
    /// </summary>
    private void Add(string reference, Item item, bool isPopulated)
    {
        if (!_byReference.TryGetValue(reference, out var listed) || !listed.IsPopulated)
        {
            _byReference[reference] = (item, isPopulated);
        }
    }

    private void ReadCharacteristics(PartProperties properties)
    {
        foreach (var _ in xml.Children("Textual"))
        {
            properties.Set(xml["textualCharacteristicName"] ?? "", xml["textualCharacteristicValue"] ?? "");
        }
    }

    private sealed record Item(string Key, string Description, PartProperties Properties);
}
