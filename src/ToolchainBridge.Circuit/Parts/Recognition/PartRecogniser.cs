using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Parts.Recognition;

/// <summary>
/// Tells what each part is, in falling order of trust: by the settings, by part number and package, by pin names, and
/// by hints.
/// </summary>
internal sealed class PartRecogniser
{
    private readonly PartLibrary _library;
    private readonly NumberMatcher _numbers;
    private readonly Dictionary<string, (CompiledModel Model, Basis Basis, string Evidence)?> _hinted;
    private readonly PowerNets _power;

    public PartRecogniser(Board board, PartLibrary library)
    {
        var hints = new HintMatcher(library);
        _library = library;
        _numbers = new NumberMatcher(library);
        _hinted = board.Parts.ToDictionary(part => part.Reference, hints.Match);
        _power = new PowerNets(
            board,
            _hinted.Where(part => part.Value?.Model.Kind == PartKind.Capacitor).Select(part => part.Key).ToHashSet()
        );
    }

    public RecognisedPart Recognise(Part part)
    {
        var hint = _hinted[part.Reference];
        var misfits = new List<string>();

        // The value of these is no part number, however much "4051" or "W25Q32 socket" may look like one.
        var hasNoNumber =
            hint is { Basis: Basis.Hint, Model.Kind: PartKind.Resistor or PartKind.Capacitor or PartKind.Connector };
        if ((hasNoNumber ? null : ByNumber(part, misfits) ?? ByPinNames(part)) is { } recognised)
        {
            return recognised;
        }

        if (hint is null or { Basis: Basis.Guess, Model.Kind: PartKind.Connector } && IsLonePad(part))
        {
            return new RecognisedPart(part, PartKind.Connector, Basis.Hint, "its single pad");
        }

        if (hint is var (model, basis, evidence) && Apply(model, part, basis, evidence).Part is { } hinted)
        {
            return hinted;
        }

        return new RecognisedPart(
            part,
            PartKind.Chip,
            Basis.None,
            misfits.FirstOrDefault("no model fits its number or its pin names")
        );
    }

    /// <summary>
    /// Gives a part the model that the settings name: <c>74x245</c>, <c>74x245/DIP-20</c> or <c>none</c>.
    /// </summary>
    /// <param name="key">The name or pattern under <c>scan.models</c>.</param>
    /// <exception cref="InputException">There is no such model, or it does not fit the part.</exception>
    public RecognisedPart Declare(Part part, string key, string choice)
    {
        if (choice.Equals(PartLibrary.NoModel, StringComparison.OrdinalIgnoreCase))
        {
            return new RecognisedPart(part, PartKind.Chip, Basis.None, "the settings turn its model off");
        }

        var (name, package) = choice.Split('/', 2) is [var before, var after] ? (before, after) : (choice, null);
        var model = _library.Find(name)
            ?? throw Refusal(
                key,
                $"there is no model \"{name}\".",
                NameLookup.Suggestion(name, _library.Names) ?? "Correct the name, or write that model."
            );
        var packages = new PackageMatcher(part, _power);
        var pinout = model.Pinouts.Value.FirstOrDefault(pinout =>
            pinout.Name.Equals(package, StringComparison.OrdinalIgnoreCase)
        );
        if (pinout is not null && packages.HasPins(pinout))
        {
            return Build(model, part, Basis.Settings, $"the settings, in the package {pinout.Name}", pinout, []);
        }

        var (declared, misfit) = package is null
            ? Apply(model, part, Basis.Settings, "the settings")
            : (null, $"it has no package {package} with the part's pins");
        var choices = Prose.List(
            model.Pinouts.Value.Where(packages.HasPins).Select(fitting => $"\"{model.Name}/{fitting.Name}\"")
        );
        var remedy =
            choices.Length == 0
                ? "Name another model, or write one for this package."
                : $"To use the model anyway, name its package too: {choices}.";
        return declared
            ?? throw Refusal(key, $"the model {model.Name} does not fit {part.Reference}: {misfit}.", remedy);
    }

    /// <summary>
    /// A single pad has no supply to drive from. But an export with no footprints may list only some of a part's pads,
    /// and a reference or pin type that speaks of a chip is believed. So is an antenna's, whose pad leads off the
    /// board.
    /// </summary>
    private static bool IsLonePad(Part part) =>
        part
            is
        {
            Footprint.Length: > 0,
            Pins: [{ Type: PinType.Unknown or PinType.Passive or PinType.Input or PinType.PowerIn }]
        }
        && HintMatcher.LettersOf(part).ToUpperInvariant() is not ("U" or "IC" or "AE" or "ANT");

    private static InputException Refusal(string key, string cause, string remedy) =>
        new(SettingErrors.At($"models.{key}", cause, remedy));

    private RecognisedPart? ByNumber(Part part, List<string> misfits)
    {
        foreach (var (model, word) in _numbers.Match(part))
        {
            var (recognised, misfit) = Apply(model, part, Basis.PartNumber, $"its number {word}");
            if (recognised is not null)
            {
                return recognised with { Number = word };
            }

            misfits.Add($"its number {word} suggests the model {model.Name}, but {misfit}");
        }

        return null;
    }

    private RecognisedPart? ByPinNames(Part part)
    {
        var names = new PinNameMatcher(part);
        var (model, roles) = _library
            .Models.Where(model => model.IsGeneric)
            .Select(model => (Model: model, Roles: names.Proof(model)))
            .Where(proof => proof.Roles is not null)
            .OrderByDescending(proof =>
                (proof.Model.IsOwn, proof.Roles!.Values.Count(role => !PartKinds.IsCommon(role.Stem)))
            )
            .ThenByDescending(proof => proof.Model.Needs.Count)
            .FirstOrDefault();
        return roles is null ? null : Build(model, part, Basis.PinNames, "its pin names", null, roles);
    }

    /// <summary>
    /// Gives a part's pins their roles, from a package or else from their names; or says why that cannot be done.
    /// </summary>
    private (RecognisedPart? Part, string Misfit) Apply(CompiledModel model, Part part, Basis basis, string evidence)
    {
        var names = new PinNameMatcher(part);
        var named = names.Roles(model);
        var (pinout, misfit) = new PackageMatcher(part, _power).Best(model, named);
        if (pinout is not null)
        {
            return (Build(model, part, basis, $"{evidence}, in the package {pinout.Name}", pinout, []), "");
        }

        if (!model.Kind.NeedsPinout())
        {
            return (Build(model, part, basis, evidence, null, named), "");
        }

        return names.CompleteRoles(model) is { } roles
            ? (Build(model, part, basis, $"{evidence}, with its pin names", null, roles), "")
            : (null, misfit);
    }

    private RecognisedPart Build(
        CompiledModel model,
        Part part,
        Basis basis,
        string evidence,
        Pinout? pinout,
        Dictionary<string, Role> roles
    )
    {
        if (pinout is not null)
        {
            // A control that the netlist leaves out is unconnected, and so floats. It must not pass for one that the
            // part lacks.
            var packages = new PackageMatcher(part, _power);
            var absent = packages.Absent(pinout).Where(pin => pin.Value.Stem != Stem.Nc).ToList();
            roles = packages.Roles(pinout).Concat(absent).ToDictionary();
            part = part with { Pins = [.. part.Pins, .. absent.Select(pin => new Pin(part.Reference, pin.Key, null))] };
        }

        return new RecognisedPart(part, model.Kind, basis, evidence)
        {
            Model = model.Name,
            Package = pinout?.Name,
            Facts = model.Facts,
            Roles = roles,
        };
    }
}
