using Sprache;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Netlists;

/// <summary>
/// The S-expression form of a netlist. The grammar knows no keywords, so items that KiCad adds do not stop it.
/// </summary>
internal static class NetlistGrammar
{
    private static readonly Parser<NetlistItem> Atom = Lexemes
        .Measured("a value", AtomLength)
        .Select(token => new NetlistItem(
            null,
            token.Text[0] == '"' ? KiCadText.Unescape(token.Text[1..^1]) : token.Text,
            token.Index,
            []
        ));

    // Parse.Ref keeps a table at every position to catch left recursion, which a lambda has no need of.
    private static readonly Parser<List<NetlistItem>> Items = Atom.XOr(input => List!(input)).Repeated(least: 0);

    private static readonly Parser<NetlistItem> List = Lexemes
        .Symbol('(')
        .Then(index => Items.Then(items => Closed(index, items)));

    private static readonly Parser<int> Closing = Lexemes.Symbol(')');

    public static NetlistItem Parse(SourceText source)
    {
        // The grammar recurses, so the nesting is checked first by a scanner that does not.
        var scanner = new SExpressionScanner(source);
        scanner.OpenRoot("export");
        scanner.Close();
        scanner.ExpectEnd();
        return List.ParseAll(source.Text, (index, cause) =>
            source.ErrorAt(index, "kicad.syntax", $"The netlist is garbled: {cause}.")
        );
    }

    private static Parser<NetlistItem> Closed(int index, List<NetlistItem> items) =>
        input => Closing.Return(ListOf(index, items, input.Source.AsSpan(0, input.Position)))(input);

    /// <param name="text">The file, up to the list's closing bracket.</param>
    private static NetlistItem ListOf(int index, List<NetlistItem> items, ReadOnlySpan<char> text)
    {
        // Whatever follows the one value of such an item is the rest of a value that lacks its quotes.
        var name = items is [{ Name: null } keyword, ..] ? keyword.Value : "";
        var at = items.Count > 1 ? items.FindIndex(1, item => item.Name is null) : -1;
        var runsOn = at > 0 && at < items.Count - 1 && HasOneValue(name);
        var value =
            runsOn ? text[items[at].Index..].TrimEnd().ToString()
            : at > 0 ? items[at].Value
            : "";
        return new NetlistItem(name, value, index, items.FindAll(item => item.Name is not null))
        {
            IsUnquoted = runsOn,
        };
    }

    /// <summary>The items that the board is made from. Others may be lists of values, as <c>tstamps</c> is.</summary>
    private static bool HasOneValue(string name) =>
        name is "comp" or "ref" or "value" or "footprint" or "description" or "field" or "lib" or "part" or "alias"
        || name is "net" or "code" or "name" or "node" or "pin" or "pinfunction" or "pintype" or "num" or "type";

    /// <summary>
    /// Must split the text just as <see cref="SExpressionScanner"/> does, or its check of the nesting would not hold.
    /// </summary>
    private static int AtomLength(ReadOnlySpan<char> text)
    {
        if (text is ['"', ..])
        {
            return QuotedText.Length(text);
        }

        var length = 0;
        while (length < text.Length && text[length] is > ' ' and not ('(' or ')'))
        {
            length++;
        }

        return length;
    }
}
