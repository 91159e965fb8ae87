using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Nets;
using ToolchainBridge.Scan.Safety;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Planning;

/// <summary>What a person should know before running a chain's test. Nets that are merely left out go in the coverage, not here.</summary>
internal static class ChainFindings
{
    /// <summary>Below the usual terminations, and about an output's own resistance.</summary>
    private const double HeavyOhms = 45;

    public static IEnumerable<Finding> For(ChainPlanner chain, Wiring wiring)
    {
        var nodes = chain.Layout.Nodes.Where(node => node.Nets.Count > 0).ToList();
        return
        [
            .. nodes.Select(node => UnheededRule(chain, node)).OfType<Finding>(),
            .. LooseControls(chain, nodes),
            .. FixedOutputs.Warnings(chain.Layout, chain.Rules, chain.Choice),
            .. TrustedParts(chain),
            .. SelectsBehindLogic(chain, wiring),
            .. HeavyLoads(chain),
            .. Summary(chain, nodes),
        ];
    }

    private static Finding? UnheededRule(ChainPlanner chain, Node node)
    {
        var (rule, verdict) = (chain.Rules.RuleOf(node), chain.Rules[node]);
        var cause = rule is null or NetRule.Leave
            ? null
            : chain.Rules.Refusal(node)
                ?? (
                    !verdict.MayDrive ? verdict.Barred!.Reason
                    : chain.Choice.DriverOf(node) is null ? "no scan pin can do that"
                    : null
                );
        return cause is null
            ? null
            : new Finding(Severity.Warning, "scan.rule-refused", $"The rule for {node} under scan.nets is not followed: {cause}.")
            {
                Net = node.Nets[0],
                Remedy = verdict.Barred?.Remedy ?? "Remove the rule, or have the fixture hold the net.",
            };
    }

    /// <summary>Controls whose scan driver the test takes away without holding them.</summary>
    private static IEnumerable<Finding> LooseControls(ChainPlanner chain, List<Node> nodes)
    {
        var loose = nodes
            .Where(node =>
                chain.Layout.DriversOn[node].Any()
                && chain.Choice.DriverOf(node) is null
                && chain.Rules.RuleOf(node) is null
                && chain.Rules[node].Barred?.Code is not ("supply" or "tap")
                && chain.Rules.Controls.On(node).Count > 0
            )
            .OrderBy(node => node.Nets[0], StringComparer.Ordinal)
            .ToLookup(node => chain.Rules[node].Barred?.Code == "control");
        foreach (var node in loose[true])
        {
            var barred = chain.Rules[node].Barred!;
            yield return new Finding(
                node.Pulls.Count == 0 ? Severity.Warning : Severity.Info,
                "scan.control-left-alone",
                $"{node} is left alone: {barred.Reason}."
            )
            {
                Net = node.Nets[0],
                Part = chain.Rules.Controls.On(node)[0].Pin.Part,
                Remedy = barred.Remedy,
            };
        }

        if (loose[false].Any())
        {
            yield return new Finding(
                Severity.Info,
                "scan.control-not-held",
                $"Chain {chain.Layout.Devices[0].Part} cannot safely hold these selects or enables, and leaves them alone: {Phrases.List(loose[false].Select(node => node.Nets[0]))}."
            )
            {
                Part = chain.Layout.Devices[0].Part,
                Remedy = "Make sure that each has a pull resistor to its inactive level; the report says what bars it.",
            };
        }
    }

    /// <summary>Parts that the test drives against on the user's word alone.</summary>
    private static IEnumerable<Finding> TrustedParts(ChainPlanner chain)
    {
        var trusted = chain.TrustedPins().ToLookup(pin => pin.Type == PinType.Unknown, pin => pin.Part);
        if (trusted[false].Any())
        {
            yield return new Finding(
                Severity.Info,
                "scan.trusted-quiet",
                $"The test drives outputs of {Phrases.List(trusted[false])}, and does not itself hold them off."
            )
            {
                Remedy = "Make sure that reset or the fixture keeps these parts quiet.",
            };
        }

        if (trusted[true].Any())
        {
            yield return new Finding(
                Severity.Warning,
                "scan.untyped-quiet",
                $"The test drives untyped pins of {Phrases.List(trusted[true])} because they are marked quiet; a plain output among them would be driven against."
            )
            {
                Remedy = "Add a schematic netlist, which gives pin types, or mark the nets of such outputs \"leave\" under scan.nets.",
            };
        }
    }

    /// <summary>What logic does with its inputs is not known, so only the user can say that such a part stays quiet.</summary>
    private static IEnumerable<Finding> SelectsBehindLogic(ChainPlanner chain, Wiring wiring)
    {
        var toggled = chain.Choice.Coded.SelectMany(driver => driver.Pin.Node.Pins).ToList();
        var stirred = toggled.Where(pin => pin.Type == PinType.Input).Select(pin => pin.Part).ToHashSet();
        var exposed = toggled
            .Where(chain.Rules.Others.CanDrive)
            .Select(pin => pin.Part)
            .Distinct()
            .Where(part => !chain.Rules.Controls.IsHeldOff(part))
            .SelectMany(chain.Rules.Controls.Of)
            .Where(control => control.Kind is ControlKind.Select or ControlKind.OutputEnable)
            .SelectMany(
                control => ControlFinder.Feeders(wiring, control),
                (control, feeder) => (Quiet: control.Pin.Part, Logic: feeder.Part)
            )
            .Where(pair => stirred.Contains(pair.Logic));
        return exposed
            .GroupBy(pair => pair.Logic, pair => pair.Quiet)
            .OrderBy(parts => parts.Key, StringComparer.Ordinal)
            .Select(parts => new Finding(
                Severity.Warning,
                "scan.select-behind-logic",
                $"The test toggles inputs of {parts.Key}, which can select {Phrases.List(parts)}, and drives their outputs too."
            )
            {
                Part = parts.Key,
                Remedy = $"Hold {parts.Key} off under scan.nets, or mark the parts that it selects \"active\".",
            });
    }

    private static IEnumerable<Finding> HeavyLoads(ChainPlanner chain) =>
        chain
            .Choice.Coded.SelectMany(driver => driver.Pin.Node.Pulls)
            .Where(pull => pull.Ohms < HeavyOhms && (pull.Supply.IsGround || pull.Supply.IsLogicRail))
            .Select(pull => new Finding(
                Severity.Warning,
                "scan.heavy-load",
                $"{pull.Net} is driven against {pull.Part}, which a weak output may not overcome."
            )
            {
                Net = pull.Net,
                Part = pull.Part,
                Remedy = $"If a good board fails on it, set {Phrases.Setting("nets", pull.Net, "leave")}.",
            });

    private static IEnumerable<Finding> Summary(ChainPlanner chain, List<Node> nodes)
    {
        var name = chain.Layout.Devices[0].Part;
        if (chain.Choice.Coded.Count == 0)
        {
            yield return new Finding(
                Severity.Warning,
                "scan.nothing-driven",
                $"No net of chain {name} is known to be safe to drive, so its test only reads."
            )
            {
                Part = name,
                Remedy = "Run \"tbridge init\" to see the settings that would bring nets in.",
            };
        }

        var hazards = nodes.Where(node => chain.Rules[node].Barred?.Code == "hazard" && chain.Layout.DriversOn[node].Any()).ToList();
        if (hazards.Count > 0)
        {
            yield return new Finding(
                Severity.Info,
                "scan.hazards",
                $"Left alone, as they may reset, power or program something: {Phrases.List(hazards.Select(node => node.Nets[0]).Order(StringComparer.Ordinal))}."
            )
            {
                Part = name,
                Remedy = "They are released during the test: hold one \"low\" or \"high\", or \"drive\" it, under scan.nets.",
            };
        }

        foreach (var banks in chain.Choice.Oversized.GroupBy(bank => bank.Part).OrderBy(banks => banks.Key, StringComparer.Ordinal))
        {
            yield return new Finding(
                Severity.Warning,
                "scan.bank-too-large",
                FormattableString.Invariant(
                    $"{banks.Key} enables {banks.Max(bank => bank.Drivers.Count)} outputs with one cell, more than may switch at once, so they stay off."
                )
            )
            {
                Part = banks.Key,
                Remedy = "Raise scan.ssol, or the device's own limit, if the part can bear it.",
            };
        }
    }
}
