using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>What the wording of a heading says of its column.</summary>
internal static partial class Headings
{
    private const int Longest = 60;

    /// <summary>The headings of each column with only their letters and digits, the most telling first.</summary>
    private static readonly (BillColumnKind Column, string Words)[] Wordings =
    [
        (BillColumnKind.Value, "value values val partvalue componentvalue wert valeur valor 值 参数 номинал"),
        (BillColumnKind.Value, "comment parttype designation 规格 规格型号"),
        (BillColumnKind.Value, "part name partname device component 型号 名称"),
        (BillColumnKind.PartNumber, "manufacturerpartnumber 制造商型号 厂家型号"),
        (BillColumnKind.PartNumber, "vendorpartnumber vendorpartno vendorpart vendorpn"),
        (
            BillColumnKind.PartNumber,
            "partnumber partnum partno partnr pn partcode ordercode orderingcode model teilenummer"
        ),
        (BillColumnKind.Description, "description desc descr partdescription itemdescription componentdescription"),
        (BillColumnKind.Description, "beschreibung descripción 描述"),
        (BillColumnKind.Description, "bezeichnung details specification spec наименование"),
        (BillColumnKind.Footprint, "footprint pcbfootprint footprintname pattern decal pcbdecal jedectype 封装"),
        (BillColumnKind.Footprint, "package case packagecase casepackage gehäuse bauform boîtier"),
        (
            BillColumnKind.Quantity,
            "qtyperboard quantityperboard quanboard qtyboard qtyper quantityperpcb qtyperpcb qtypcb qtyperunit 用量"
        ),
        (BillColumnKind.Quantity, "quantity qty qnty qnt quan quant count amount pcs"),
        (BillColumnKind.Quantity, "menge anzahl stück quantité qté cantidad 数量 количество"),
        (
            BillColumnKind.Note,
            "note notes remark remarks comments status assembly assemblynote assemblynotes assemblyoption "
                + "option bomoption"
        ),
        (BillColumnKind.Note, "config bom bemerkung 备注"),
        (BillColumnKind.Wiring, "net nets netname signal signalname pin pinnumber pinname marker"),
    ];

    private static readonly Dictionary<string, (BillColumnKind Column, int Rank)> Meanings = Wordings
        .SelectMany((wording, rank) => wording.Words.Split(' ').Select(word => (word, Meaning: (wording.Column, rank))))
        .ToDictionary(entry => entry.word, entry => entry.Meaning);

    /// <summary>What a column holds, and a rank that is lower for a heading that says so more surely.</summary>
    public static (BillColumnKind Column, int Rank) Meaning(string heading)
    {
        if (heading.Length is 0 or > Longest)
        {
            return (BillColumnKind.Other, 0);
        }

        var plain = string.Concat(heading.Replace("#", "no").Where(char.IsLetterOrDigit)).ToLowerInvariant();
        return plain switch
        {
            _ when References().IsMatch(plain) => (BillColumnKind.Reference, 0),
            _ when PartFields.NamesMakersNumber(heading) => (BillColumnKind.PartNumber, 0),
            _ when Meanings.TryGetValue(plain, out var meaning) => meaning,
            _ when FitWords.IsOnlyMark(heading) => (BillColumnKind.NotFitted, 0),
            _ when FitWords.IsFittedHeading(heading) => (BillColumnKind.Fitted, 0),
            _ when Coordinate().IsMatch(plain) => (BillColumnKind.Place, 0),
            _ when heading.IndexOfAny(['(', '[']) is > 0 and var bracket => Meaning(heading[..bracket].TrimEnd()),
            _ => (BillColumnKind.Other, 0),
        };
    }

    /// <summary>Whether a heading stands over references in some bills, and over something else in others.</summary>
    public static bool MayNameReferences(string heading) => Vague().IsMatch(heading);

    /// <summary>Whether a row heads a revision history, as <c>Rev | Description | Date</c> does.</summary>
    public static bool IsHistoryHeader(SheetRow row) =>
        row.Cells.Any(cell => cell.ToUpperInvariant() is "REV" or "REV." or "REVISION" or "VERSION" or "ISSUE")
        && row.Cells.Contains("Date", StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(
        "^((part|component|comp|pcb|schematic|board|circuit)?"
            + "(ref(erence|erenz|erencia)?s?(des(ig(nat(or|ion))?)?|no|name|id)?|designators?)s?"
            + "|références?|repères?|bezeichner|(元件)?位号|обозначение)$"
    )]
    private static partial Regex References();

    [GeneratedRegex(
        @"^(parts?|name|components?|locations?|pos(itions?|\.)?|id|items?|designations?|bauteile?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Vague();

    [GeneratedRegex(
        "^(cent(er|re)|mid|pos(ition)?|ref|pad|loc(ation)?|sym|coord)?"
            + "[xy](pos(ition)?|loc(ation)?|coord(inate)?)?(mm|mils?|in|inch)?$"
    )]
    private static partial Regex Coordinate();
}
