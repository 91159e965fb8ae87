using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Bills;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Readings;

/// <summary>The column that holds the readings, with the unit and the decimal mark that it is written in.</summary>
internal sealed partial class ValueColumn
{
    /// <summary>An instrument that speaks SCPI sends 9.9E37 for an overrange, and 9.91E37 for no number.</summary>
    private const double ScpiOverrange = 9.9e37;
    private const double ScpiNotANumber = 9.91e37;

    /// <summary>No net has under 0.1 fF, so numbers below this that have no unit are farads.</summary>
    private const double MostFarads = 1e-4;

    private static readonly string[] PlainWords =
    [
        "reading",
        "readings",
        "value",
        "measured",
        "measurement",
        "meas",
        "actual",
        "in",
    ];
    private static readonly string[] OverrangeWords =
    [
        "ol",
        "o.l",
        "o.l.",
        "0l",
        "ovld",
        "ovl",
        "over",
        "overload",
        "overflow",
        "overrange",
    ];

    private readonly string _path;
    private readonly char _separator;
    private readonly char? _decimalMark;
    private readonly int _unitColumn;
    private readonly double _factor;

    private ValueColumn(string path, StepTable table, int index, Quantity quantity, double? factor)
    {
        _path = path;
        _separator = table.Separator;
        Index = index;
        Quantity = quantity;
        _unitColumn = table.ColumnOf("unit", "units");
        var numbers = table.Rows.Select(row => Number().Match(row[index])).Where(match => match.Success).ToList();
        _decimalMark = numbers
            .Select(match => CertainMark(match.Groups["digits"].Value))
            .FirstOrDefault(mark => mark is not null);
        _factor = factor ?? 1;
        if (factor is null && quantity != Quantity.Resistance && 2 * numbers.Count(IsInFarads) > numbers.Count)
        {
            Quantity = Quantity.Capacitance;
            _factor = 1e12;
        }
    }

    public int Index { get; }

    /// <summary>What the heading says, or else the units of the rows that have been read.</summary>
    public Quantity Quantity { get; private set; }

    /// <summary>Null when no heading names a reading.</summary>
    /// <exception cref="InputException">Several do.</exception>
    public static ValueColumn? Find(string path, StepTable table)
    {
        var found = table.Headings.Cells.Select((_, index) => Of(path, table, index)).OfType<ValueColumn>().ToList();
        if (found.Count > 1)
        {
            var names = string.Join(" and ", found.Select(column => Errors.Quote(table.Headings[column.Index])));
            var cause = $"Several columns hold readings: {names}.";
            throw Errors.At(path, table.Headings.Number, null, ReadingsReader.BadTable, cause, "Keep one of them.");
        }

        return found.SingleOrDefault();
    }

    /// <summary>A column whose heading says nothing of what is in it.</summary>
    public static ValueColumn At(string path, StepTable table, int index) =>
        new(path, table, index, Quantity.Unknown, null);

    /// <exception cref="InputException">The cell is not a reading.</exception>
    public MeterValue? Read(SheetRow row)
    {
        var cell = row[Index];
        var word = row[Index].ToLowerInvariant().TrimStart('+');
        if (OverrangeWords.Contains(word.Replace(" ", "")) || word is "inf" or "infinity" or "\u221E")
        {
            return MeterValue.Overrange;
        }

        if (word is "open" or "short")
        {
            Note(Quantity.Resistance, row);
            return word is "open" ? MeterValue.Overrange : MeterValue.Exactly(0);
        }

        var match = Number().Match(cell);
        var number = match.Success
            ? Parse(match, row)
            : throw Bad(row, "is not a reading", "Write a number, OL, pass or fail.");
        if (Math.Abs(number) >= ScpiOverrange)
        {
            return number is ScpiNotANumber or < 0 ? null : MeterValue.Overrange;
        }

        var value =
            number * FactorOf(match.Groups["unit"].Success ? match.Groups["unit"].Value : row[_unitColumn], row);
        return match.Groups["bound"].Value switch
        {
            ['>', ..] => new MeterValue(value, double.PositiveInfinity),
            ['<', ..] => new MeterValue(0, value),
            _ => MeterValue.Exactly(value),
        };
    }

    /// <summary>
    /// Every word of the heading must fit, so that a limit or an expected value is never taken for the reading.
    /// </summary>
    private static ValueColumn? Of(string path, StepTable table, int index)
    {
        var words = Words().Matches(table.Headings[index]).Select(word => word.Value).ToList();
        var quantity = Quantity.Unknown;
        double? factor = null;
        foreach (var word in words.Where(word => !PlainWords.Contains(word.ToLowerInvariant())))
        {
            switch (word.ToLowerInvariant())
            {
                case "capacitance" or "cap" or "c":
                    quantity = Quantity.Capacitance;
                    break;
                case "resistance" or "r":
                    quantity = Quantity.Resistance;
                    break;
                default:
                    if (MeterUnit.Of(word) is not { } unit)
                    {
                        return null;
                    }

                    quantity = unit.Quantity;
                    factor = unit.Factor;
                    break;
            }
        }

        return words.Count > 0 ? new ValueColumn(path, table, index, quantity, factor) : null;
    }

    /// <summary>
    /// The decimal mark that a number shows; null for one such as 12 or 1,234, which could have either.
    /// </summary>
    private static char? CertainMark(string digits)
    {
        var marks = digits.Where(character => character is '.' or ',').ToList();
        return marks switch
        {
            [] => null,
            [var only] => Thousands().IsMatch(digits) ? null : only,
            [var first, .., var last] => first != last ? last : Other(last),
        };
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static bool IsInFarads(Match number) =>
        !number.Groups["unit"].Success
        && double.TryParse(number.Value.Replace(',', '.'), CultureInfo.InvariantCulture, out var value)
        && value is > 0 and < MostFarads;

    [GeneratedRegex(
        @"^(?<bound>[<>]=?)? ?(?<sign>[-+\u2212])?(?<digits>[.,]?[0-9][0-9.,]*)(?<exponent>[eE][-+]?[0-9]+)? ?(?<unit>\p{L}+)?$"
    )]
    private static partial Regex Number();

    [GeneratedRegex("^[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Words();

    private double Parse(Match number, SheetRow row)
    {
        var digits = number.Groups["digits"].Value;
        var mark = CertainMark(digits) ?? _decimalMark;
        if (mark is null && _separator == ',' && digits.Contains(','))
        {
            throw Bad(
                row,
                "may have a decimal comma or a comma between thousands",
                "Save the numbers without a thousands separator."
            );
        }

        mark ??= digits.Contains(',') ? ',' : '.';
        var whole = digits.Split(mark.Value)[0];
        var grouping = Other(mark.Value).ToString();
        var plain = digits.Replace(grouping, "").Replace(mark.Value, '.') + number.Groups["exponent"].Value;
        if (
            (digits.Contains(grouping) && !Thousands().IsMatch(whole))
            || !double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        )
        {
            throw Bad(row, "is not a number", null);
        }

        return number.Groups["sign"].Value is "" or "+" ? value : -value;
    }

    private double FactorOf(string suffix, SheetRow row)
    {
        if (suffix.Length == 0)
        {
            return _factor;
        }

        var unit = MeterUnit.OfSuffix(suffix)
            ?? throw Bad(row, $"has the unknown unit {Errors.Quote(suffix)}", "Use pF, ohm or Mohm.");
        Note(unit.Quantity, row);
        return unit.Factor;
    }

    private void Note(Quantity quantity, SheetRow row) =>
        Quantity =
            Quantity == Quantity.Unknown || Quantity == quantity
                ? quantity
                : throw Bad(
                    row,
                    $"is not a {Quantity.ToString().ToLowerInvariant()}, but the other readings are",
                    "Keep each test in its own file."
                );

    private InputException Bad(SheetRow row, string cause, string? remedy) =>
        Errors.At(_path, row.Number, null, ReadingsReader.BadValue, $"{Errors.Quote(row[Index])} {cause}.", remedy);
}
