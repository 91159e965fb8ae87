using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Makes a design with variants into one board: that of the chosen variant, or one with only what is true of all.
/// </summary>
internal static class Variants
{
    private const string Default = "default";

    /// <summary>KiCad's own name for the default, which no variant can have.</summary>
    private const string KiCadDefault = "< Default >";

    /// <summary>KiCad tells variants apart in the same way.</summary>
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    /// <exception cref="InputException">The design has no such variant.</exception>
    public static BoardDraft Resolve(BoardDraft draft, string? chosen, ICollection<Finding> findings)
    {
        if (chosen is null)
        {
            return ForAll(draft, findings);
        }

        if (draft.VariantNames.Contains(chosen, Names))
        {
            return draft with { Parts = [.. draft.Parts.Select(part => In(part, chosen))] };
        }

        var message = $"inputs.variant is {Errors.Quote(chosen)}, but the design has no such variant.";
        return Names.Equals(chosen, Default) || Names.Equals(chosen, KiCadDefault)
            ? draft
            : throw new InputException(
                new Finding(Severity.Error, "input.unknown-variant", message)
                {
                    File = draft.Path,
                    Remedy = $"Set it to one of these: {Choices(draft)}.",
                }
            );
    }

    /// <summary>The part as one variant has it.</summary>
    public static PartDraft In(PartDraft part, string name)
    {
        if (part.Variants.FirstOrDefault(variant => Names.Equals(variant.Name, name)) is not { } change)
        {
            return part;
        }

        var value = change.Value ?? part.Value;
        var isPlaced = part.Terminals.Any(terminal => terminal.Pad is not null);
        return part with
        {
            IsDnp = change.IsDnp ?? part.IsDnp,
            Value = value,
            Footprint = isPlaced ? part.Footprint : change.Footprint ?? part.Footprint,

            // A number that was left as it is still names the part of the default value.
            PartNumber = change.PartNumber ?? (value == part.Value ? part.PartNumber : ""),
            Description = change.Description ?? part.Description,
        };
    }

    private static BoardDraft ForAll(BoardDraft draft, ICollection<Finding> findings)
    {
        List<PartDraft> parts = [.. draft.Parts.Select(part => part.Variants.Count > 0 ? ForAll(part) : part)];
        var differing = parts
            .Where(part => part is { DiffersByVariant: true, Variants.Count: > 0 })
            .Select(part => part.Reference)
            .Distinct()
            .ToList();
        if (differing.Count > 0)
        {
            differing.Sort(NaturalOrder.Instance);
            var message =
                $"The variants ({Choices(draft)}) differ in {Prose.List(differing)}, "
                + "so the tests must be safe for all of them.";
            findings.Add(
                new Finding(Severity.Warning, "input.variants-differ", message)
                {
                    File = draft.Path,
                    Part = differing[0],
                    Remedy = "Set inputs.variant to the variant that you build.",
                }
            );
        }

        return draft with
        {
            Parts = parts,
        };
    }

    /// <summary>
    /// Where the fitted parts differ, no one value may stand: 10k in one variant may be 0R in the next.
    /// </summary>
    private static PartDraft ForAll(PartDraft part)
    {
        List<PartDraft> versions = [part, .. part.Variants.Select(variant => In(part, variant.Name))];
        var fitted = versions.FindAll(version => version.IsDnp != true);
        if (fitted is not [var first, ..])
        {
            return part;
        }

        var haveOneValue = fitted.TrueForAll(other => other.Value == first.Value);
        if (haveOneValue && fitted.TrueForAll(other => other.PartNumber == first.PartNumber))
        {
            return first with { DiffersByVariant = fitted.Count < versions.Count };
        }

        return first with
        {
            DiffersByVariant = true,
            Value = haveOneValue ? first.Value : "",
            PartNumber = "",
            LibraryName = haveOneValue ? first.LibraryName : "",
            Description = haveOneValue ? first.Description : "",
        };
    }

    private static string Choices(BoardDraft draft) =>
        string.Join(
            ", ",
            draft.VariantNames.Prepend(draft.VariantNames.Contains(Default, Names) ? KiCadDefault : Default)
        );
}
