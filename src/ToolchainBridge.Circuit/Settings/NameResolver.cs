using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Settings;

/// <summary>
/// Respells the names in the settings as the board does, and gathers the errors. A name that fits nothing is an error:
/// ignoring a mistyped <c>"U7": "active"</c> would drive against U7.
/// </summary>
public sealed class NameResolver(NameLookup names)
{
    private readonly List<Finding> _errors = [];

    /// <summary>A pattern may be shared by many designs, so one that fits nothing is only a warning.</summary>
    public static IEnumerable<Finding> IdlePatterns(NameLookup names, CircuitSettings settings)
    {
        return Unmatched("parts", settings.Parts.Keys).Concat(Unmatched("models", settings.Models.Keys));

        IEnumerable<Finding> Unmatched(string section, IEnumerable<string> keys)
        {
            foreach (var pattern in keys.Where(Wildcards.IsPattern))
            {
                if (!names.Parts.All.Any(part => Wildcards.Matches(pattern, part)))
                {
                    var error = SettingErrors.At(
                        $"{section}.{pattern}",
                        "no part matches this pattern.",
                        "Correct or remove it."
                    );
                    yield return error with
                    {
                        Severity = Severity.Warning,
                        Code = "scan.idle-pattern",
                    };
                }
            }
        }
    }

    public string Part(string key, string name) => Find(key, "part", name, names.Parts);

    public bool HasFailed => _errors.Count > 0;

    /// <summary>Respells the settings that name nets and pins.</summary>
    public CircuitSettings NetsAndPins(CircuitSettings settings) =>
        settings with
        {
            Nets = Respell("nets", settings.Nets, Net),
            Links = PinPairs("links", settings.Links),
            Wires = PinPairs("wires", settings.Wires),
            PoweredRails = [.. settings.PoweredRails.Select(name => Net("poweredRails", name))],
        };

    /// <summary>Respells a list of pairs of pins.</summary>
    private IReadOnlyList<IReadOnlyList<string>> PinPairs(string key, IReadOnlyList<IReadOnlyList<string>> pairs)
    {
        if (pairs.Any(pair => pair.Count != 2))
        {
            Refuse(key, "each entry must be a pair of pins.", "Write it as [\"U18.7\", \"U18.2\"].");
        }

        return [.. pairs.Select(pair => pair.Select(pin => Find(key, "pin", pin, names.Pins)).ToArray())];
    }

    public Dictionary<string, T> PartsOrPatterns<T>(string key, IReadOnlyDictionary<string, T> entries) =>
        Respell(key, entries, (entryKey, name) => Wildcards.IsPattern(name) ? name : Part(entryKey, name));

    /// <param name="spelling">
    /// Takes an entry's whole key and its name, and returns the board's spelling of the name.
    /// </param>
    public Dictionary<string, T> Respell<T>(
        string key,
        IReadOnlyDictionary<string, T> entries,
        Func<string, string, string> spelling
    )
    {
        var respelled = new Dictionary<string, T>();
        foreach (var (name, value) in entries)
        {
            if (!respelled.TryAdd(spelling($"{key}.{name}", name), value))
            {
                Refuse($"{key}.{name}", "another entry names the same thing.", "Keep one of them.");
            }
        }

        return respelled;
    }

    public void Refuse(string key, string cause, string remedy) => _errors.Add(SettingErrors.At(key, cause, remedy));

    /// <exception cref="InputException">Some setting was refused.</exception>
    public void ThrowIfAnyFailed()
    {
        if (HasFailed)
        {
            throw new InputException(_errors);
        }
    }

    private string Net(string key, string name) => Find(key, "net", name, names.Nets);

    private string Find(string key, string what, string name, NameIndex known)
    {
        var matches = known.Matches(name);
        if (matches.Count == 0)
        {
            Refuse(
                key,
                $"the board has no {what} \"{name}\".",
                NameLookup.Suggestion(name, known.All) ?? "Correct or remove it."
            );
        }
        else if (matches.Count > 1)
        {
            Refuse(
                key,
                $"\"{name}\" could be {Prose.List(matches.Order(StringComparer.Ordinal))}.",
                "Give the whole name."
            );
        }

        return matches is [var only] ? only : name;
    }
}
