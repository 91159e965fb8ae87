using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>
/// Finds the package of a model that a part is in, from its pin numbers and from where its supply pins land.
/// </summary>
internal sealed class PackageMatcher(Part part, PowerNets power)
{
    /// <summary>One supply ball in ten may land elsewhere, as where a denser part's footprint is used.</summary>
    private const int SuppliesPerStray = 10;

    /// <summary>The role of each of the part's pins in a package.</summary>
    public Dictionary<string, Role> Roles(Pinout pinout) =>
        part
            .Pins.Where(pin => pinout.Roles.ContainsKey(Key(pin)))
            .ToDictionary(pin => pin.Number, pin => pinout.Roles[Key(pin)]);

    /// <summary>The one package that fits; or null, and why none does.</summary>
    /// <param name="named">The roles that the part's pin names suggest.</param>
    public (Pinout? Pinout, string Misfit) Best(CompiledModel model, Dictionary<string, Role> named)
    {
        var numbered = model
            .Pinouts.Value.Where(pinout => pinout.Footprint?.Match(part.Footprint).Success != false && HasPins(pinout))
            .ToList();
        var powered = numbered.FindAll(IsPowered);
        var agreeing = powered.FindAll(pinout => !Contradicts(pinout, named));
        if (agreeing.Count == 0)
        {
            return (null, Misfit(numbered, powered));
        }

        // A package that names the footprint goes first, and then the one that leaves the fewest pins to the export's
        // omission.
        var best = agreeing
            .GroupBy(pinout => (pinout.Footprint is null, pinout.Roles.Count))
            .MinBy(equals => equals.Key)!
            .ToList();
        var roles = Roles(best[0]);
        return best.TrueForAll(other => !Roles(other).Except(roles).Any())
            ? (best[0], "")
            : (null, $"the packages {Prose.List(best.Select(pinout => pinout.Name))} fit it equally well");
    }

    /// <summary>
    /// Whether the package has every pin of the part, apart from tabs that are grounded or lead nowhere.
    /// </summary>
    public bool HasPins(Pinout pinout) =>
        part.Pins.Any(pin => pinout.Roles.ContainsKey(Key(pin)))
        && part.Pins.All(pin =>
            pinout.Roles.ContainsKey(Key(pin)) || power.IsGround(pin.Net) || power.LeadsNowhere(pin.Net)
        );

    /// <summary>The pins of the package that the export leaves out, as netlists do the unconnected ones.</summary>
    public IEnumerable<KeyValuePair<string, Role>> Absent(Pinout pinout) =>
        pinout.Roles.ExceptBy(part.Pins.Select(Key), pin => pin.Key);

    private static string Misfit(List<Pinout> numbered, List<Pinout> powered)
    {
        if (powered.Count > 0)
        {
            return $"its pin names contradict the package {powered[0].Name}";
        }

        return numbered.Count > 0
            ? $"the supply pins of {numbered[0].Name} do not land on supplies"
            : "no package has its pins";
    }

    private static string Key(Pin pin) => Pinout.Key(pin.Number);

    private bool IsPowered(Pinout pinout)
    {
        return Lands(Stem.Gnd, power.IsGround) && Lands(Stem.Vcc, power.IsRail);

        bool Lands(Stem stem, Func<string?, bool> isRight)
        {
            var wired = part
                .Pins.Where(pin => RoleIn(pinout, pin)?.Stem == stem && !power.LeadsNowhere(pin.Net))
                .ToList();
            return wired.Count == 0
                ? !pinout.Roles.Values.Any(role => role.Stem == stem)
                : wired.Count(pin => !isRight(pin.Net)) <= wired.Count / SuppliesPerStray;
        }
    }

    /// <summary>
    /// Symbols number a memory's address and data pins as they please, so only the stems are compared.
    /// </summary>
    private bool Contradicts(Pinout pinout, Dictionary<string, Role> named) =>
        part.Pins.Any(pin =>
            named.TryGetValue(pin.Number, out var byName)
            && RoleIn(pinout, pin) is { } byNumber
            && byName.Stem != byNumber.Stem
            && !PartKinds.IsCommon(byName.Stem)
            && !PartKinds.IsCommon(byNumber.Stem)
        );

    private static Role? RoleIn(Pinout pinout, Pin pin) =>
        pinout.Roles.TryGetValue(Key(pin), out var role) ? role : null;
}
