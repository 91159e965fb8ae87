using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>Gives the pins of one part their roles by the names that its symbol gives them.</summary>
internal sealed partial class PinNameMatcher(Part part)
{
    /// <summary>
    /// The rules must explain this share of a part's signal pins, or a processor with a memory bus could pass for a
    /// memory.
    /// </summary>
    private const double LeastExplained = 0.75;

    /// <summary>Anything larger is a processor, a switch or a module, whatever some of its pins are called.</summary>
    private const int MostPins = 200;

    private (Pin Pin, SignalName.Word[] Pieces)[] Named =>
        field ??= [.. part.Pins.Where(SignalName.IsNamed).Select(pin => (pin, Pieces(pin.Function)))];

    public Dictionary<string, Role> Roles(CompiledModel model)
    {
        var roles = new Dictionary<string, Role>();
        foreach (var (pin, pieces) in model.PinNames.Count == 0 ? [] : Named)
        {
            if (model.PinNames.SelectMany(_ => pieces, Match).FirstOrDefault(role => role is not null) is { } role)
            {
                roles[pin.Number] = role;
            }
        }

        return roles;
    }

    /// <summary>The roles, if the names show every one that the model needs; otherwise null.</summary>
    public Dictionary<string, Role>? CompleteRoles(CompiledModel model)
    {
        var roles = Roles(model);
        return model.Needs.Count > 0 && model.Needs.All(roles.ContainsValue) ? roles : null;
    }

    /// <summary>The roles, if the names and types alone show that the part is of this model; otherwise null.</summary>
    public Dictionary<string, Role>? Proof(CompiledModel model)
    {
        if (part.Pins.Count < model.Needs.Count || part.Pins.Count > MostPins || CompleteRoles(model) is not { } roles)
        {
            return null;
        }

        var known = part
            .Pins.Where(pin => roles.ContainsKey(pin.Number))
            .Select(pin => new RolePin(pin, roles[pin.Number]))
            .ToList();
        var hasItsInputs = known.TrueForAll(pin =>
            !model.NeedsInputs.Contains(pin.Role) || pin.Pin.Type == PinType.Input
        );
        var isController = known.Exists(pin =>
            pin.Pin.Type == PinType.Output && IsControlledFromOutside(pin.Role.Stem)
        );
        var signals = Named.Select(named => named.Pin).Where(IsSignal).ToList();
        var hasOtherPins = model.Kind is PartKind.I2c or PartKind.EthernetPhy or PartKind.Chip;
        var isExplained =
            hasOtherPins || signals.Count(pin => roles.ContainsKey(pin.Number)) >= LeastExplained * signals.Count;
        return hasItsInputs && !isController && isExplained ? roles : null;
    }

    private static bool IsControlledFromOutside(Stem stem) =>
        stem is Stem.A or Stem.Ce or Stem.Oe or Stem.We or Stem.Cs or Stem.Clk or Stem.Sck or Stem.Scl or Stem.Mdc;

    private static bool IsSignal(Pin pin) =>
        pin.Type is not (PinType.PowerIn or PinType.PowerOut or PinType.NotConnected)
        && !SupplyNames.IsGround(pin.Function)
        && !SupplyNames.IsRail(pin.Function);

    private static Role? Match(PinNameRule rule, SignalName.Word piece)
    {
        if (piece.IsLow && !rule.Role.IsLow && (!PartKinds.IsCommon(rule.Role.Stem) || rule.Role.Stem == Stem.Sel))
        {
            return null;
        }

        var match = rule.Names.Match(piece.Text);
        if (!match.Success)
        {
            return null;
        }

        return
            rule.IsNumbered
            && int.TryParse(match.Groups[^1].ValueSpan, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? rule.Role with
            {
                Index = index,
            }
            : rule.Role;
    }

    /// <summary>The whole name and then each of its functions, without their marks.</summary>
    private static SignalName.Word[] Pieces(string name)
    {
        name = SignalName.Unescaped(name);
        var pieces = Piece().Matches(name).Select(piece => SignalName.Unmarked(piece.Value)).ToList();
        var whole = SignalName.Unmarked(name);
        return [.. pieces.Prepend(whole with { IsLow = pieces.Count > 0 && pieces[0].IsLow }).Distinct()];
    }

    [GeneratedRegex(@"(^/)?[^/()\[\], ]+")]
    private static partial Regex Piece();
}
