using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>One pinout of a model, as it is written.</summary>
public sealed record PartPackage
{
    [Description("The package's name, such as TSSOP-20.")]
    [Required]
    public string Name { get; init; } = "";

    [Description("A regular expression that the footprint's name must contain.")]
    public string? Footprint { get; init; }

    [Description(
        "The pin numbers of each role, with blanks between them. A role that ends in two dots counts upwards."
    )]
    [Required]
    public IReadOnlyDictionary<string, string> Pins { get; init; } = new Dictionary<string, string>();
}
