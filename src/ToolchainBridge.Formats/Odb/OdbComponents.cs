using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// Reads the <c>components</c> of one side: each CMP record, with the properties and toeprints that follow it.
/// </summary>
internal sealed class OdbComponents(OdbRecords records, Sides side, OdbEdaData eda, LayeredLayout layout)
{
    /// <summary>The bill-of-materials records that may follow a component and say nothing that is needed.</summary>
    private static readonly string[] OtherRecords =
    [
        "CPN",
        "PKG",
        "IPN",
        "VPL_VND",
        "VPL_MPN",
        "VND",
        "BOM",
        "ITM",
        "ITEM",
        "CHS",
        "PRI",
    ];

    /// <summary>Adds the parts to the layout, and returns the pads of each.</summary>
    public List<List<PadStack>> Read()
    {
        List<List<PadStack>> components = [];
        records.Next();
        while (!records.Keyword.IsEmpty)
        {
            components.Add(records.Keyword.SequenceEqual("CMP"u8) ? ReadComponent() : throw records.Unknown());
        }

        var end = (components.Count - 1, (components.LastOrDefault()?.Count ?? 0) - 1);
        return eda.LastToeprints.TryGetValue(side, out var last) && last.CompareTo(end) > 0
            ? throw records.CutOff("The job's nets refer to more components than this file has.")
            : components;
    }

    /// <summary>Reads <c>CMP package x y rotation mirror reference part</c> and what follows.</summary>
    private List<PadStack> ReadComponent()
    {
        var package = eda.Packages.ElementAtOrDefault(records.Integer()) ?? throw NotInEdaData("package");
        var position = records.Point();
        var clockwise = records.Number();
        var isFlagged = records.Flag('M', 'N');
        var reference = records.Text();
        var part = Named(new PartDraft(PlaceholderNames.Reference(reference), []), records.Fields(), package) with
        {
            Footprint = package.Name,
            Side = side,
            Height = Height(),
            IsDnp = records.Attribute(".no_pop") is null ? null : true,
        };
        var properties = new PartProperties();
        var isInText = false;
        List<(string Number, PadStack Pad)> pins = [];
        while (records.Next() && !records.Keyword.SequenceEqual("CMP"u8))
        {
            if (records.Keyword.SequenceEqual("TOP"u8))
            {
                pins.Add(ReadToeprint(reference, package));
                isInText = false;
            }
            else if (records.Keyword.SequenceEqual("PRP"u8))
            {
                properties.Set(records.Text(), records.Quoted());

                // A text from the schematic may run over several lines, of which the first is kept.
                isInText = records.HasOpenQuote;
            }
            else if (!isInText)
            {
                part = WithBillRecord(part);
            }
        }

        // A package is mirrored underneath. KiCad alone sets the flag there, and stores a package that is mirrored
        // already.
        var usual = new Transform(position, -clockwise, side == Sides.Bottom != isFlagged);
        var other = usual with { IsMirrored = !usual.IsMirrored };
        var otherFitsBetter =
            PlacementError(other, package, pins)
            < (PlacementError(usual, package, pins) / 2) - LayeredLayout.SameCentre;
        var place = otherFitsBetter ? other : usual;
        layout.AddPart(
            properties.Describe(part) with
            {
                Body = Polygons.Hull(package.Outline.Select(place.Apply)),
            },
            pins
        );
        return pins.ConvertAll(pin => pin.Pad);
    }

    private double Height() =>
        double.TryParse(records.Attribute(".comp_height"), CultureInfo.InvariantCulture, out var height)
        && height is > 0 and < 1000
            ? records.ToMillimetres(height)
            : 0;

    private static double PlacementError(
        Transform place,
        OdbPackage package,
        List<(string Number, PadStack Pad)> pins
    ) => package.Pins.Zip(pins, (drawn, pin) => place.Apply(drawn.Position).DistanceTo(pin.Pad.Position)).Sum();

    /// <summary>
    /// The part name is Altium's comment, KiCad's footprint, and in other tools the type of part in the library.
    /// </summary>
    private PartDraft Named(PartDraft part, string name, OdbPackage package) =>
        name is "???" || eda.Source.StartsWith("KiCad", StringComparison.OrdinalIgnoreCase) ? part
        : eda.Source.StartsWith("Altium", StringComparison.OrdinalIgnoreCase) ? part with { Value = name }
        : part with { LibraryName = name == package.Name ? "" : name };

    private PartDraft WithBillRecord(PartDraft part) =>
        records.Line().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            ["DSC", var text] when part.Description.Length == 0 => part with { Description = text.Trim('\'') },
            ["MPN", var text] => text.Split(' ', 3) switch
            {
                // Version 8 says whether each maker's part is qualified and chosen.
                [_, "Y" or "1", var chosen] => part with { PartNumber = chosen.Trim('\'') },
                [_, "N" or "0", _] => part,
                _ => part.PartNumber.Length == 0 ? part with { PartNumber = text.Trim('\'') } : part,
            },
            ["DSC" or "MPN", ..] => part,
            [var keyword, ..] when OtherRecords.Contains(keyword) => part,
            _ => throw records.Unknown(),
        };

    /// <summary>Reads <c>TOP pin x y rotation mirror net subnet name</c>.</summary>
    private (string Number, PadStack Pad) ReadToeprint(string reference, OdbPackage package)
    {
        var index = records.Integer();
        var position = records.Point();

        // The rotation, the mirror flag and the subnet are checked but not needed.
        records.Number();
        records.Flag('M', 'N');
        var netNumber = records.Integer();
        records.Integer();
        var net = netNumber < eda.Nets.Count ? eda.Nets.ElementAtOrDefault(netNumber) : throw NotInEdaData("net");

        // Older releases of Altium put the reference before the pin's number.
        var name = records.IsTerminated ? records.Fields() : throw records.CutOff("Its last line is incomplete.");
        if (
            name.StartsWith(reference, StringComparison.Ordinal)
            && name[reference.Length..].TrimStart() is ['-', _, ..] number
        )
        {
            name = number[1..];
        }

        return (
            PlaceholderNames.Pin(name.Length > 0 ? name : package.Pins.ElementAtOrDefault(index).Name ?? "", net),
            new PadStack(position, net) { IsPin = true }
        );
    }

    private Findings.InputException NotInEdaData(string what) =>
        records.Error($"The record names a {what} that eda/data lacks, so one of the two is cut off or garbled.");
}
