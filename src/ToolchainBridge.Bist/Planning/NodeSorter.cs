using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Decides for each node whether BIST tests it, holds it or leaves it out, and which pin drives it.</summary>
internal sealed class NodeSorter
{
    private readonly BistInput _input;
    private readonly Dictionary<string, NetQuota> _quotas;
    private readonly Dictionary<string, string> _namedDrivers = [];
    private readonly Dictionary<string, int> _drivablePins;
    private readonly HashSet<(string Part, string Number)> _outputs;
    private readonly List<Finding> _errors = [];

    /// <exception cref="InputException">
    /// The settings name a net that is not there, or ask for what is not safe.
    /// </exception>
    public NodeSorter(BistInput input, BistSettings settings, IReadOnlyDictionary<string, NetQuota>? quotas = null)
    {
        _input = input;
        _quotas = quotas?.ToDictionary() ?? [];
        _drivablePins = input
            .Interconnects.Where(node => node.Barred is null)
            .SelectMany(Drivers)
            .CountBy(pin => pin.Part)
            .ToDictionary();
        var schematicOutputs = input.Board.Parts.SelectMany(part => part.Pins).Where(pin => pin.Type == PinType.Output);
        _outputs = [.. schematicOutputs.Select(pin => (pin.Part, pin.Number))];
        var names = new NameLookup(input.Board).Nets;
        Kept = [.. settings.Keep.Select(name => FindNet(names, "bist.keep", name))];
        foreach (var (name, part) in settings.Drivers)
        {
            _namedDrivers[FindNet(names, "bist.drivers", name)] = part;
        }

        foreach (var node in input.Interconnects)
        {
            Sort(node);
        }

        if (_errors.Count > 0)
        {
            throw new InputException(_errors);
        }

        // Other nodes are safe only while each select is held, so one that no pin can hold stops the whole test.
        if (
            Wrapped.FirstOrDefault(node => node.HeldLevel is not null && !node.Pins.Any(pin => pin.CanDrive)) is
            { } unheld
        )
        {
            var why = new Exclusion(
                "cannot-hold",
                $"no BIST part can hold {unheld.Nets[0]}",
                "Add a part that drives it to bist.parts."
            );
            Paths.ForEach(path => LeaveOut(path.Node, why));
            Paths.Clear();
        }
    }

    /// <summary>The nets of <c>bist.keep</c>.</summary>
    public HashSet<string> Kept { get; }

    public List<TestedPath> Paths { get; } = [];

    /// <summary>The pins that hold a level, in the order of their turns.</summary>
    public List<InterconnectPin> Holders { get; } = [];

    /// <summary>The nodes whose pins test mode takes from the parts' own logic.</summary>
    public List<Interconnect> Wrapped { get; } = [];

    /// <summary>Why the nets of the other nodes are left out, by name.</summary>
    public Dictionary<string, Exclusion> Exclusions { get; } = [];

    /// <summary>
    /// A path's node with each other driver that the settings allow, where no part on it is short of flip-flops.
    /// </summary>
    public IEnumerable<TestedPath> WithOtherDrivers(TestedPath path) =>
        (path.Node.Pins.Any(pin => _quotas.ContainsKey(pin.Part)) ? [] : PreferredDrivers(path.Node))
            .Where(pin => pin.Part != path.Driver.Part)
            .Select(pin => new TestedPath(
                path.Node,
                pin,
                [.. Readers(path.Node, pin).DistinctBy(reader => reader.Part)]
            ));

    private void Sort(Interconnect node)
    {
        if (node.Nets.FirstOrDefault(Kept.Contains) is { } kept)
        {
            LeaveOut(node, new Exclusion("kept", "bist.keep leaves it with the parts' own logic"));
            if (node.HeldLevel is not null)
            {
                _errors.Add(
                    BistErrors.InSetting(
                        "bist.keep-held",
                        "bist.keep",
                        $"names {kept}, which the test must hold at one level.",
                        "Remove it from bist.keep."
                    )
                );
            }

            return;
        }

        Wrapped.Add(node);
        if (node.HeldLevel is { } level)
        {
            var fixedOutputs = node.Pins.Where(pin => pin.AlwaysDrives).ToList();
            Holders.AddRange(fixedOutputs.Count > 0 ? fixedOutputs : node.Pins.Where(pin => pin.CanDrive).Take(1));
            LeaveOut(
                node,
                node.Barred ?? new Exclusion("held", $"it is held {(level ? "high" : "low")} during the test")
            );
        }
        else if ((_input.Reserved.GetValueOrDefault(node.Nets[0]) ?? WhyNoPath(node) ?? node.Barred) is { } reason)
        {
            LeaveOut(node, reason);
        }
        else if (Driver(node) is { } driver)
        {
            // Two pins of one part would show one fault twice, and the two errors could cancel in its signature.
            Add(new TestedPath(node, driver, [.. Readers(node, driver).Where(MayRead).DistinctBy(pin => pin.Part)]));
        }
        else
        {
            var parts = Prose.List(node.Pins.Select(pin => pin.Part).Where(_quotas.ContainsKey));
            const string Remedy = "Lower bist.cycles, or leave other nets out with bist.keep.";
            LeaveOut(node, new Exclusion("no-room", $"no flip-flops are left for it in {parts}", Remedy));
        }
    }

    private void Add(TestedPath path)
    {
        Paths.Add(path);
        if (_quotas.TryGetValue(path.Driver.Part, out var room))
        {
            _quotas[path.Driver.Part] = room with { Drives = room.Drives - 1 };
        }

        foreach (var part in path.Receivers.Select(pin => pin.Part).Where(_quotas.ContainsKey))
        {
            _quotas[part] = _quotas[part] with { Reads = _quotas[part].Reads - 1 };
        }
    }

    private Exclusion? WhyNoPath(Interconnect node)
    {
        if (node.Pins.DistinctBy(pin => (pin.Part, IsBeyondPlug(pin))).Count() < 2)
        {
            return NetOutcomes.OnOnePart(node.Pins is [var pin, ..] ? pin.Part : null);
        }

        return Drivers(node).Any()
            ? null
            : new Exclusion("no-driver", "no BIST part can be its only driver while another pin reads it");
    }

    private bool IsBeyondPlug(InterconnectPin pin) => _input.NetsBeyondPlug.Contains(pin.Net);

    private bool MayRead(InterconnectPin pin) => _quotas.GetValueOrDefault(pin.Part) is not { Reads: <= 0 };

    private IEnumerable<InterconnectPin> Readers(Interconnect node, InterconnectPin driver) =>
        node.Pins.Where(pin => pin.CanRead && (pin.Part != driver.Part || IsBeyondPlug(pin) != IsBeyondPlug(driver)));

    private IEnumerable<InterconnectPin> Drivers(Interconnect node) =>
        node.Pins.Where(pin =>
            pin.CanDrive && Readers(node, pin).Any() && node.Pins.All(other => other == pin || !other.AlwaysDrives)
        );

    /// <summary>Null when the quotas leave no driver, or no reader, for the node.</summary>
    private InterconnectPin? Driver(Interconnect node) =>
        PreferredDrivers(node)
            .FirstOrDefault(pin =>
                _quotas.GetValueOrDefault(pin.Part) is not { Drives: <= 0 } && Readers(node, pin).Any(MayRead)
            );

    /// <summary>
    /// A pin that is an output in the schematic comes first, to keep the signal's real direction. The part that can
    /// drive most nets comes next, to keep a bus on one generator.
    /// </summary>
    private List<InterconnectPin> PreferredDrivers(Interconnect node)
    {
        var drivers = Drivers(node)
            .OrderByDescending(pin => _outputs.Contains((pin.Part, pin.Number)))
            .ThenByDescending(pin => _drivablePins[pin.Part])
            .ThenBy(pin => pin.Part, StringComparer.Ordinal)
            .ToList();
        if (node.Nets.FirstOrDefault(_namedDrivers.ContainsKey) is not { } net)
        {
            return drivers;
        }

        var named = drivers.Find(pin => pin.Part.Equals(_namedDrivers[net], StringComparison.OrdinalIgnoreCase));
        if (named is null)
        {
            var cause = $"gives {net} to {_namedDrivers[net]}, which cannot drive it.";
            var remedy = $"Only {Prose.List(drivers.Select(pin => pin.Part))} can drive it.";
            _errors.Add(BistErrors.InSetting("bist.bad-driver", "bist.drivers", cause, remedy));
            return drivers;
        }

        return [named];
    }

    private void LeaveOut(Interconnect node, Exclusion reason)
    {
        foreach (var net in node.Nets)
        {
            Exclusions[net] = reason;
        }
    }

    private string FindNet(NameIndex names, string setting, string name)
    {
        var net = names.Find(name);
        if (net is null)
        {
            _errors.Add(BistErrors.UnknownNet("bist.unknown-net", setting, name));
        }

        return net ?? name;
    }
}
