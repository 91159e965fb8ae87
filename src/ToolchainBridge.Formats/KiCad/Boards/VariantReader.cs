namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads the variants of KiCad 10: the board's list of them, and a footprint's entry for one.</summary>
internal static class VariantReader
{
    /// <summary>Reads <c>(variants (variant (name "Lite")))</c>.</summary>
    public static List<string> ReadNames(SExpressionScanner scanner, BoardValues values)
    {
        List<string> names = [];
        while (scanner.Open(out _))
        {
            names.Add(ReadEntry(scanner, values).Name);
        }

        return names;
    }

    /// <summary>Reads <c>(variant (name "Lite") (dnp yes) (field (name "Value") (value "0R")))</c>.</summary>
    public static VariantEntry ReadEntry(SExpressionScanner scanner, BoardValues values)
    {
        var name = "";
        bool? isDnp = null;
        List<(string, string)> fields = [];
        while (scanner.OpenKnown(out var keyword))
        {
            switch (keyword)
            {
                case "field":
                    fields.Add(ReadField(scanner, values));
                    continue;
                case "name":
                    name = values.Last();
                    break;
                case "dnp":
                    isDnp = scanner.Text() switch
                    {
                        "yes" or "true" or "" => true,
                        "no" or "false" => false,
                        _ => throw scanner.Error("A variant's dnp is neither yes nor no."),
                    };
                    break;
            }

            scanner.Close();
        }

        return name.Length > 0
            ? new VariantEntry(name, isDnp, fields)
            : throw scanner.Error("This variant has no name.");
    }

    private static (string Name, string Value) ReadField(SExpressionScanner scanner, BoardValues values)
    {
        var (name, value) = ("", "");
        while (scanner.OpenKnown(out var keyword))
        {
            name = keyword == "name" ? values.Last() : name;
            value = keyword == "value" ? values.Last() : value;
            scanner.Close();
        }

        return (name, value);
    }
}
