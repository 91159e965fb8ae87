using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Settings;

internal sealed record NotifyConfig : IValidatableObject
{
    [Description(
        "The program and then its arguments, each as one item. No shell is used. "
            + "The program receives the event as JSON on standard input."
    )]
    [Required]
    [MinLength(1)]
    public IReadOnlyList<string> Command { get; init; } = [];

    [Description("The events for which the command is run. The default is all of them.")]
    [MinLength(1)]
    public IReadOnlyList<EventKind>? Events { get; init; }

    [Description("How many seconds the command may run before the service stops it.")]
    [Range(0.1, 3600)]
    public double TimeoutSeconds { get; init; } = 30;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        string.IsNullOrWhiteSpace(Command[0]) || Command[0].Any(char.IsControl)
            ?
            [
                new ValidationResult(
                    "its first item must name a program. Write / or \\\\ in a path.",
                    [nameof(Command)]
                ),
            ]
            : [];
}
