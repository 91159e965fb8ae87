using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.KiCad;

/// <summary>
/// A variant's entry on a footprint or symbol. It holds only the mark and the fields that differ from the part's own.
/// </summary>
internal sealed record VariantEntry(string Name, bool? IsDnp, IReadOnlyList<(string Name, string Value)> Fields)
{
    /// <param name="own">The part's own fields.</param>
    public PartVariant Over(PartFields own)
    {
        var changed = own.With(Fields);
        return new PartVariant(Name)
        {
            IsDnp = IsDnp,
            Value = Field("Value"),
            Footprint = Field("Footprint"),
            PartNumber = changed.PartNumber == own.PartNumber ? null : changed.PartNumber,
            Description = changed.Description == own.Description ? null : changed.Description,
        };
    }

    private string? Field(string name) =>
        Fields.Where(field => field.Name == name).Select(field => field.Value).LastOrDefault();
}
