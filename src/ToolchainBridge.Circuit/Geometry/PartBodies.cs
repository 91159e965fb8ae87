using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Geometry;

/// <summary>The areas that some parts cover on an assembled board.</summary>
public sealed class PartBodies
{
    public PartBodies(IEnumerable<Part> parts, IReadOnlyList<Pad> pads)
    {
        var padsOf = pads.ToLookup(pad => pad.Part);
        All =
        [
            .. parts
                .OrderBy(part => part.Reference, StringComparer.Ordinal)
                .Select(part => PartBody.Of(part, [.. padsOf[part.Reference]]))
                .OfType<PartBody>(),
        ];
    }

    /// <summary>The bodies of the parts whose position is known, in order of reference.</summary>
    public IReadOnlyList<PartBody> All { get; }
}
