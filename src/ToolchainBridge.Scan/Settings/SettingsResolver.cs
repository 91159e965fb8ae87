using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Settings;

/// <summary>
/// Checks the names in the settings against the board, and respells them as the board does. A name that fits nothing is an error:
/// ignoring a mistyped <c>"U7": "active"</c> would drive against U7.
/// </summary>
internal sealed class SettingsResolver(Board board)
{
    private readonly List<Finding> _errors = [];

    public static ScanSettings Resolve(Board board, ScanSettings settings) => new SettingsResolver(board).Resolve(settings);

    /// <summary>An error in the setting at a key under <c>scan</c>.</summary>
    public static Finding Error(string key, string cause, string remedy) =>
        new(Severity.Error, "scan.bad-setting", $"\"scan.{key}\": {cause}") { Setting = $"scan.{key}", Remedy = remedy };

    /// <summary>A pattern may be shared by many designs, so one that fits nothing is only a warning.</summary>
    public static IEnumerable<Finding> IdlePatterns(Board board, ScanSettings settings) =>
        settings
            .Parts.Keys.Where(name => PartRoles.IsPattern(name) && !board.Parts.Any(part => PartRoles.Matches(name, part.Reference)))
            .Select(name =>
                Error($"parts.{name}", "no part fits this pattern.", "Correct or remove it.") with
                {
                    Severity = Severity.Warning,
                    Code = "scan.idle-pattern",
                }
            );

    private ScanSettings Resolve(ScanSettings settings)
    {
        var resolved = settings with
        {
            Devices = Respell("devices", settings.Devices, name => Part($"devices.{name}", name)),
            Parts = Respell("parts", settings.Parts, name => PartRoles.IsPattern(name) ? name : Part($"parts.{name}", name)),
            Nets = Respell("nets", settings.Nets, Net),
            Chains = [.. settings.Chains.Select(chain => chain.Select(name => Part("chains", name)).ToArray())],
            Links = [.. settings.Links.Select(link => link.Select(Pin).ToArray())],
        };
        if (resolved.Links.Any(link => link.Count != 2))
        {
            Refuse("links", "each link is a pair of pins.", "Write it as [\"U18.7\", \"U18.2\"].");
        }

        if (resolved.Chains.Any(chain => chain.Count == 0))
        {
            Refuse("chains", "a chain is empty.", "List its parts from TDI to TDO.");
        }

        foreach (var twice in resolved.Chains.SelectMany(chain => chain).CountBy(part => part).Where(entry => entry.Value > 1))
        {
            Refuse("chains", $"{twice.Key} is listed more than once.", "List it once; several TAPs in one package go under scan.devices.");
        }

        return _errors.Count == 0 ? resolved : throw new InputException(_errors);
    }

    private Dictionary<string, T> Respell<T>(string key, IReadOnlyDictionary<string, T> entries, Func<string, string> spelling)
    {
        var respelled = new Dictionary<string, T>();
        foreach (var (name, value) in entries)
        {
            if (!respelled.TryAdd(spelling(name), value))
            {
                Refuse($"{key}.{name}", "another entry names the same thing.", "Keep one of them.");
            }
        }

        return respelled;
    }

    private string Part(string key, string name) => Find(key, "part", name, [.. board.Parts.Select(part => part.Reference)], part => part);

    private string Pin(string name) =>
        Find("links", "pin", name, [.. board.Parts.SelectMany(part => part.Pins).Select(pin => pin.ToString())], pin => pin);

    private string Net(string name) => Find($"nets.{name}", "net", name, [.. board.Nets.Select(net => net.Name)], SignalName.Leaf);

    private string Find(string key, string what, string name, string[] known, Func<string, string> shortForm)
    {
        static string Plain(string text) => text.Replace("{slash}", "/", StringComparison.OrdinalIgnoreCase);
        string[][] attempts =
        [
            [.. known.Where(candidate => candidate == name)],
            [.. known.Where(candidate => Plain(candidate).Equals(Plain(name), StringComparison.OrdinalIgnoreCase))],
            [.. known.Where(candidate => shortForm(candidate).Equals(Plain(name), StringComparison.OrdinalIgnoreCase))],
        ];
        switch (attempts.FirstOrDefault(matches => matches.Length > 0))
        {
            case [var only]:
                return only;
            case { } several:
                Refuse(key, $"\"{name}\" could be {Phrases.List(several.Order(StringComparer.Ordinal))}.", "Give the whole name.");
                return name;
            default:
                var alike = known
                    .Where(candidate => name.Length > 1 && candidate.Contains(name, StringComparison.OrdinalIgnoreCase))
                    .Order(StringComparer.Ordinal)
                    .MinBy(candidate => candidate.Length);
                Refuse(key, $"the board has no {what} \"{name}\".", alike is null ? "Correct or remove it." : $"Did you mean \"{alike}\"?");
                return name;
        }
    }

    private void Refuse(string key, string cause, string remedy) => _errors.Add(Error(key, cause, remedy));
}
