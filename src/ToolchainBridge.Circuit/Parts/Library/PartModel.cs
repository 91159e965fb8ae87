using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>One model, as it is written. See docs/part-models.md.</summary>
public sealed record PartModel
{
    [Description("What scan.models and basedOn call it. A user's model replaces a shipped one of the same name.")]
    [Required]
    public string Name { get; init; } = "";

    [Description("How the part behaves.")]
    [Required]
    public PartKind Kind { get; init; }

    [Description("One line for people.")]
    public string? Description { get; init; }

    [Description("The data sheet or standard that the pinout comes from.")]
    public string? Source { get; init; }

    [Description(
        "Another model, which supplies the packages, the pin-name rules and each fact that this one does not give."
    )]
    public string? BasedOn { get; init; }

    [Description(
        "Regular expressions for the part numbers that it fits. "
            + "Each must fit the start of a word, with no digit after it."
    )]
    public IReadOnlyList<string> Numbers { get; init; } = [];

    [Description("Its pinouts.")]
    public IReadOnlyList<PartPackage> Packages { get; init; } = [];

    [Description(
        "For each role, a regular expression for the names of that pin. "
            + "A role that ends in # is numbered by the last group."
    )]
    public IReadOnlyDictionary<string, string> PinNames { get; init; } = new Dictionary<string, string>();

    [Description(
        "The roles that pinNames must find. A model with needs and no numbers is recognised by pin names alone."
    )]
    public IReadOnlyList<string> Needs { get; init; } = [];

    [Description("Roles whose pins the symbol must type as inputs, for a part to be recognised by pin names alone.")]
    public IReadOnlyList<string> NeedsInputs { get; init; } = [];

    [Description("Ways to recognise it by reference letters and words.")]
    public IReadOnlyList<PartHint> Hints { get; init; } = [];

    [Description("What its kind needs to know besides the pins.")]
    public PartFacts Facts { get; init; } = new();
}
