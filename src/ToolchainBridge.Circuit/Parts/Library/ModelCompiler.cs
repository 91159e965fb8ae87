using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>Parses the roles and expressions of one model.</summary>
/// <param name="file">The file that the model is in.</param>
/// <param name="index">Its place in that file.</param>
internal sealed class ModelCompiler(PartModel model, string file, int index, bool isOwn)
{
    public PartModel Model => model;

    /// <exception cref="InputException">The model is not valid.</exception>
    public CompiledModel Compile(CompiledModel? basis)
    {
        var facts = basis is null ? model.Facts : model.Facts.Over(basis.Facts);
        if (model.Kind == PartKind.Gate && facts.Function is null)
        {
            throw Error("facts", "a gate needs the fact \"function\"", "Set it to \"and\", \"or\" or \"xor\".");
        }

        var compiled = new CompiledModel(model.Name, model.Kind, facts)
        {
            Numbers = [.. model.Numbers.Select(number => Expression("numbers", number, "^(", ")(?:[^0-9]|$)"))],
            Pinouts =
                model.Packages.Count == 0 && basis is not null
                    ? basis.Pinouts
                    : new(() => [.. model.Packages.Select(Pinout)]),
            PinNames =
                model.PinNames.Count == 0 && basis is not null ? basis.PinNames : [.. model.PinNames.Select(Rule)],
            Needs =
                model.Needs.Count == 0 && basis is not null
                    ? basis.Needs
                    : [.. model.Needs.Select(role => RoleOf("needs", role))],
            NeedsInputs = [.. model.NeedsInputs.Select(role => RoleOf("needsInputs", role))],
            Hints =
            [
                .. model.Hints.Select(hint => (hint, hint.Words is null ? null : Expression("hints", hint.Words))),
            ],
            IsGeneric = model.Needs.Count > 0 && model.Numbers.Count == 0,
            IsOwn = isOwn,
        };

        // A user hears of a mistake when the file is read, not when a board first needs the model.
        if (isOwn)
        {
            RequireUsableName();
            RequireRolesOfKind(compiled);
            RequireRulesForNeeds(compiled);
            RequireSignsInHints();
        }

        return compiled;
    }

    public InputException Error(string key, string cause, string remedy) =>
        new(
            new Finding(Severity.Error, "parts.bad-model", $"In the model \"{model.Name}\", {cause}.")
            {
                File = file,
                Setting = FormattableString.Invariant($"models[{index}].{key}"),
                Remedy = remedy,
            }
        );

    private void RequireUsableName()
    {
        if (
            model.Name.Contains('/', StringComparison.Ordinal)
            || model.Name.Equals(PartLibrary.NoModel, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw Error(
                "name",
                "the name is one that scan.models cannot give",
                "Choose a name that has no slash and is not \"none\"."
            );
        }
    }

    private void RequireRulesForNeeds(CompiledModel compiled)
    {
        foreach (var need in model.Needs.Count == 0 ? [] : compiled.Needs)
        {
            if (
                !compiled.PinNames.Any(rule =>
                    need == (rule.IsNumbered ? rule.Role with { Index = need.Index } : rule.Role)
                )
            )
            {
                throw Error(
                    "needs",
                    $"no rule of pinNames can find the role {need}",
                    "Add a rule for it, or remove it from needs."
                );
            }
        }
    }

    /// <summary>A hint that asks for nothing would make every unknown chip a part of this kind.</summary>
    private void RequireSignsInHints()
    {
        if (
            model.Hints.Any(hint =>
                hint is { References.Count: 0, Words: null or "", LeastPins: <= 0, MostPins: null, Passive: false }
            )
        )
        {
            throw Error("hints", "a hint fits every part", "Give it references, words or a count of pins.");
        }
    }

    private void RequireRolesOfKind(CompiledModel compiled)
    {
        var roles = compiled
            .Pinouts.Value.SelectMany(pinout => pinout.Roles.Values)
            .Concat(compiled.PinNames.Select(rule => rule.Role));
        if (roles.Where(role => !model.Kind.Takes(role.Stem)).ToList() is [var foreign, ..])
        {
            throw Error(
                "kind",
                $"a part of kind {model.Kind.Name()} has no role {foreign}",
                "See docs/part-models.md for the roles of each kind."
            );
        }
    }

    private Pinout Pinout(PartPackage package, int place)
    {
        var key = FormattableString.Invariant($"packages[{place}]");
        var roles = new Dictionary<string, Role>();
        foreach (var (name, pins) in package.Pins)
        {
            var countsUp = name.EndsWith("..", StringComparison.Ordinal);
            var first = RoleOf($"{key}.pins", countsUp ? name[..^2] : name);
            foreach (var (offset, pin) in pins.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index())
            {
                if (
                    !roles.TryAdd(
                        Library.Pinout.Key(pin),
                        countsUp ? first with { Index = first.Index + offset } : first
                    )
                )
                {
                    throw Error(
                        $"{key}.pins",
                        $"pin {pin} of {package.Name} is listed twice",
                        "Give each pin one role."
                    );
                }
            }
        }

        return new Pinout(
            package.Name,
            package.Footprint is null ? null : Expression($"{key}.footprint", package.Footprint),
            roles
        );
    }

    private PinNameRule Rule(KeyValuePair<string, string> rule)
    {
        var role = RoleOf("pinNames", rule.Key.TrimEnd('#'));
        var isNumbered = rule.Key.EndsWith('#');
        var names = Expression("pinNames", rule.Value, "^(?:", ")$");
        return isOwn && isNumbered && !names.HasGroup
            ? throw Error(
                "pinNames",
                $"the rule for {rule.Key} has no group to take a number from",
                "Put parentheses around the digits."
            )
            : new PinNameRule(role, isNumbered, names);
    }

    private Role RoleOf(string key, string text) =>
        Role.Parse(text)
        ?? throw Error(
            key,
            $"\"{text}\" is not a role",
            "Write a role such as A3, nOE or 2.nY0. See docs/part-models.md."
        );

    private Pattern Expression(string key, string source, string before = "", string after = "") =>
        Pattern.Compile(source, before, after, isOwn)
        ?? throw Error(key, $"\"{source}\" is not a usable regular expression", Pattern.Remedy);
}
