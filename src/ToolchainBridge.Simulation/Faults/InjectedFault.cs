using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Parts;

namespace ToolchainBridge.Simulation.Faults;

/// <summary>A fault as the user writes it, <c>KIND:NAME,NAME</c>, with its names checked against the board.</summary>
/// <param name="Names">Nets, one pin or one part, by the kind.</param>
internal sealed record InjectedFault(string Text, InjectedKind Kind, IReadOnlyList<string> Names)
{
    /// <summary>The pin that it opens.</summary>
    public Pin? Pin { get; init; }

    public bool IsShort => Kind is InjectedKind.WiredAnd or InjectedKind.WiredOr or InjectedKind.Dominant;

    public bool IsOpen =>
        Kind is InjectedKind.Open or InjectedKind.OpenLow or InjectedKind.OpenHigh or InjectedKind.OpenLast;

    public bool IsStuck => Kind is InjectedKind.StuckLow or InjectedKind.StuckHigh;

    /// <summary>The level that it forces or floats to, if any.</summary>
    public bool? Level =>
        Kind switch
        {
            InjectedKind.StuckLow or InjectedKind.OpenLow => false,
            InjectedKind.StuckHigh or InjectedKind.OpenHigh => true,
            _ => null,
        };

    public static InjectedFault Parse(string text, BoardParts parts, IReadOnlyList<ScanDevice> chain)
    {
        var kinds = Enum.GetValues<InjectedKind>()
            .ToDictionary(kind => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString()));
        if (text.Split(':', 2) is not [var word, var names] || !kinds.TryGetValue(word, out var kind))
        {
            var cause = text.Split(':') is [var unknown, _, ..]
                ? $"there is no kind of fault called {unknown}"
                : "it is not of the form KIND:NAME";
            throw Refuse(text, cause, $"The kinds are {string.Join(", ", kinds.Keys)}.");
        }

        var fault = new InjectedFault(text, kind, [names]);
        if (fault.IsShort || fault.IsStuck)
        {
            var nets = fault.Nets(names, parts);
            if (fault.IsShort && nets.Count < 2)
            {
                throw fault.Refuse("a short needs two or more nets, with commas between them");
            }

            if (fault.IsStuck && nets.Count > 1)
            {
                throw fault.Refuse("it takes one net");
            }

            return fault with
            {
                Names = nets,
            };
        }

        if (fault.IsOpen)
        {
            return fault with
            {
                Pin = PinNamed(names, parts)
                    ?? throw fault.Refuse($"the board has no pin {names}", "Write a pin as U12.17."),
            };
        }

        return parts.Names.Parts.Find(names) is { } part && chain.Any(device => device.Part == part)
            ? new InjectedFault(text, kind, [part])
            : throw fault.Refuse(
                $"{names} is not in the chain",
                $"Its parts are {Prose.List(chain.Select(device => device.Part))}."
            );
    }

    public InputException Refuse(string cause, string? remedy = null) => Refuse(Text, cause, remedy);

    /// <summary>The error for a fault that cannot be injected, on the virtual board or on a bare board.</summary>
    public static InputException Refuse(string text, string cause, string? remedy) =>
        new(
            new Finding(Severity.Error, "simulate.bad-fault", $"The fault \"{text}\" cannot be injected: {cause}.")
            {
                Remedy = remedy,
            }
        );

    /// <summary>A name may hold commas itself, so the longest run of pieces that names a net is taken.</summary>
    private List<string> Nets(string names, BoardParts parts)
    {
        var pieces = names.Split(',');
        var nets = new List<string>();
        for (var start = 0; start < pieces.Length;)
        {
            var (net, end) = Enumerable
                .Range(start + 1, pieces.Length - start)
                .Reverse()
                .Select(end => (Net: NetNamed(string.Join(',', pieces[start..end]), parts), End: end))
                .FirstOrDefault(found => found.Net is not null);
            nets.Add(
                net
                    ?? throw Refuse(
                        $"{pieces[start]} does not name exactly one net",
                        "Give a net's full name, or one of its pins, such as U12.17."
                    )
            );
            start = end;
        }

        return [.. nets.Distinct()];
    }

    private static Pin? PinNamed(string name, BoardParts parts) =>
        parts.Names.Pins.Find(name) is { } pin ? BoardAssembler.PinNamed(pin, parts) : null;

    /// <summary>
    /// A loose spelling of a net's name counts for less than a pin's name, and never spans a comma between two names.
    /// </summary>
    private static string? NetNamed(string name, BoardParts parts)
    {
        var net = parts.Names.Nets.Find(name);
        if (net == name)
        {
            return net;
        }

        var hasSameCommas = net?.Split(',').Length == name.Split(',').Length;
        return PinNamed(name, parts)?.Net ?? (hasSameCommas ? net : null);
    }
}
