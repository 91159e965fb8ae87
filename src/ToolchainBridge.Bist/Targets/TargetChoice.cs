using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Targets;

/// <summary>
/// Chooses the parts that get BIST. A BSDL file is not enough, because microcontrollers and memories have them too.
/// </summary>
internal static class TargetChoice
{
    private const string Setting = "bist.parts";

    /// <exception cref="InputException">The settings name a part that is not on the board.</exception>
    public static List<Target> Of(
        BoardCircuit circuit,
        BistSettings settings,
        Func<string, bool> hasOpcode,
        List<Finding> findings
    )
    {
        var parts = circuit.Parts;
        var named = settings.Parts?.Select(name => Find(parts.Names, name))
            ?? parts.All.Select(part => part.Reference).Where(IsKnown);
        List<Target> targets = [];
        foreach (var part in named.Distinct().Where(circuit.Wiring.IsPresent).Order(StringComparer.Ordinal))
        {
            if (WhyNoLogic(parts, part) is { } cause)
            {
                findings.Add(
                    new Finding(Severity.Warning, "bist.takes-no-logic", $"{part} gets no BIST, because {cause}.")
                    {
                        Part = part,
                        Setting = settings.Parts is null ? null : Setting,
                        Remedy =
                            "If it is your own silicon, give it an \"own-silicon\" family in a file of part models.",
                    }
                );
            }
            else if (new Target(circuit, part, hasOpcode(part)) is { Pins.Count: > 0 } target)
            {
                targets.Add(target);
            }
            else
            {
                findings.Add(
                    new Finding(
                        Severity.Info,
                        "bist.no-fabric-pins",
                        $"{part} gets no BIST, because it is not known which pins its logic can use."
                    )
                    {
                        Part = part,
                        Remedy = "Add its BSDL file, or an export that names its pins.",
                    }
                );
            }
        }

        return targets;

        bool IsKnown(string part) => parts.FamilyOf(part)?.Facts.Kind is FamilyKind.Fpga or FamilyKind.OwnSilicon;
    }

    /// <summary>
    /// A chip in bist.parts counts as the user's own silicon, unless the library knows it as something else.
    /// </summary>
    private static string? WhyNoLogic(BoardParts parts, string part) =>
        parts.FamilyOf(part)?.Facts.Kind switch
        {
            FamilyKind.Processor => "it is a processor, which cannot hold test logic",
            FamilyKind.ClockBuffer => "it is a clock buffer, which cannot hold test logic",
            null when parts[part] is { Basis: Basis.Settings or Basis.PartNumber } known =>
                $"it was recognised as the model {known.Model}",
            _ => null,
        };

    private static string Find(NameLookup names, string name) =>
        names.Parts.Find(name)
        ?? throw new InputException(
            BistErrors.InSetting(
                "bist.unknown-part",
                Setting,
                $"names {name}, which is not on the board.",
                "Give a reference, such as U1."
            )
        );
}
