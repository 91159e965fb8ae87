using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

internal sealed record ProbeCsvOptions : IValidatableObject
{
    [Description("The character between columns: a comma, a semicolon, a vertical bar or a tab.")]
    [AllowedValues(",", ";", "|", "\t", ErrorMessage = "separator must be \",\", \";\", \"|\" or \"\\t\".")]
    public string Separator { get; init; } = ",";

    [Description("The decimal mark: a point or a comma.")]
    [AllowedValues(".", ",", ErrorMessage = "decimalMark must be \".\" or \",\".")]
    public string DecimalMark { get; init; } = ".";

    [Description("The unit of lengths. The default is the unit of the design's probe.frame, or mm.")]
    public LengthUnit? Units { get; init; }

    [Description(
        "Whether coordinates are written in the machine's frame or the board's. "
            + "The two are the same unless the design sets probe.frame."
    )]
    public ProbeCsvFrame Frame { get; init; }

    [Description("The columns, in order: any of step, net, part, pin, x, y, side, width, height, drill and copy.")]
    public IReadOnlyList<ProbeCsvColumn> Columns { get; init; } =
    [
        ProbeCsvColumn.Step,
        ProbeCsvColumn.Net,
        ProbeCsvColumn.Part,
        ProbeCsvColumn.Pin,
        ProbeCsvColumn.X,
        ProbeCsvColumn.Y,
    ];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Separator == DecimalMark)
        {
            yield return new(
                "separator and decimalMark must differ: with a decimal comma, use \";\".",
                [nameof(DecimalMark)]
            );
        }

        if (Columns is not { Count: > 0 } || Columns.Distinct().Count() < Columns.Count)
        {
            yield return new("columns must name at least one column, and none twice.", [nameof(Columns)]);
        }
    }
}
