using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Planning;

/// <summary>
/// What the user should know before running a chain's test. Nets that are merely left out go in the coverage, not here.
/// </summary>
internal static class ChainFindings
{
    public static IEnumerable<Finding> For(InterconnectPlan chain)
    {
        var nodes = chain.Layout.Nodes.Where(node => node.Nets.Count > 0).ToList();
        return
        [
            .. nodes.Select(node => RefusedRule(chain, node)).OfType<Finding>(),
            .. UnheldControls(chain, nodes),
            .. FixedOutputs.Warnings(chain.Layout, chain.Safety, chain.Choice),
            .. TrustedParts(chain),
            .. SelectsBehindLogic(chain),
            .. chain.Safety.Findings,
            .. NothingDriven(chain),
            .. Hazards(chain, nodes),
            .. OversizedGroups(chain),
        ];
    }

    private static Finding? RefusedRule(InterconnectPlan chain, Node node)
    {
        if (chain.Safety.RuleOf(node) is null or NetRule.Leave || WhyRefused(chain, node) is not { } cause)
        {
            return null;
        }

        return new Finding(
            Severity.Warning,
            "scan.rule-refused",
            $"The rule for {node} under scan.nets is not followed: {cause}."
        )
        {
            Net = node.Nets[0],
            Remedy = chain.Safety[node].Barred?.Remedy ?? "Remove the rule, or have the fixture hold the net.",
        };
    }

    private static string? WhyRefused(InterconnectPlan chain, Node node)
    {
        if (chain.Safety.Refusal(node) is { } refusal)
        {
            return refusal;
        }

        if (!chain.Safety[node].MayDrive)
        {
            return chain.Safety[node].Barred!.Cause;
        }

        return chain.Choice.DriverOf(node) is null ? "no scan pin can drive the net as the rule asks" : null;
    }

    /// <summary>Selects and enables whose scan pins the test releases without holding them.</summary>
    private static IEnumerable<Finding> UnheldControls(InterconnectPlan chain, List<Node> nodes)
    {
        var unheld = nodes
            .Where(node =>
                chain.Layout.DriversOn[node].Any()
                && chain.Choice.DriverOf(node) is null
                && chain.Safety.RuleOf(node) is null
                && chain.Safety[node].Barred?.Reason is not (BarReason.Supply or BarReason.Tap or BarReason.Unpowered)
                && chain.Safety.LiveControl(node) is not null
            )
            .OrderBy(node => node.Nets[0], StringComparer.Ordinal)
            .ToList();
        var withOwnFinding = unheld.FindAll(node => chain.Safety[node].Barred?.Reason == BarReason.Control);
        var others = unheld.Except(withOwnFinding).ToList();
        foreach (var node in withOwnFinding)
        {
            var barred = chain.Safety[node].Barred!;
            yield return new Finding(
                node.Pulls.Count == 0 ? Severity.Warning : Severity.Info,
                "scan.control-left-alone",
                $"The test neither toggles nor holds {node}: {barred.Cause}."
            )
            {
                Net = node.Nets[0],
                Part = chain.Safety.LiveControl(node)!.Part,
                Remedy = barred.Remedy,
            };
        }

        if (others.Count > 0)
        {
            yield return new Finding(
                Severity.Info,
                "scan.control-not-held",
                $"Chain {chain.Layout.Devices[0].Part} cannot safely drive these selects or enables, "
                    + $"so it does not hold them inactive: {Prose.List(others.Select(node => node.Nets[0]))}."
            )
            {
                Part = chain.Layout.Devices[0].Part,
                Remedy =
                    "Make sure that each has a pull resistor to its inactive level. "
                    + "The report says why each cannot be driven.",
            };
        }
    }

    /// <summary>
    /// Parts whose outputs share nets with the test's drivers, and stay off only because the user marked them quiet.
    /// </summary>
    private static IEnumerable<Finding> TrustedParts(InterconnectPlan chain)
    {
        var trusted = chain.TrustedPins().ToList();
        var typed = trusted.Where(pin => pin.Type != PinType.Unknown).Select(pin => pin.Part).ToList();
        var untyped = trusted.Where(pin => pin.Type == PinType.Unknown).Select(pin => pin.Part).ToList();
        if (typed.Count > 0)
        {
            yield return new Finding(
                Severity.Info,
                "scan.trusted-quiet",
                $"The test drives nets that have outputs of {Prose.List(typed)}. "
                    + "It relies on your \"quiet\" setting, and does not turn those outputs off."
            )
            {
                Remedy = "Make sure that a reset or the fixture keeps these parts from driving.",
            };
        }

        if (untyped.Count > 0)
        {
            yield return new Finding(
                Severity.Warning,
                "scan.untyped-quiet",
                $"The test drives untyped pins of {Prose.List(untyped)} because they are marked quiet. "
                    + "If one of those pins is a plain output, the test drives against it."
            )
            {
                Remedy =
                    "Add a schematic netlist, which gives pin types, "
                    + "or mark the nets of such outputs \"leave\" under scan.nets.",
            };
        }
    }

    /// <summary>
    /// What logic with no model does with its inputs is not known, so only the user can say that such a part stays
    /// quiet.
    /// </summary>
    private static IEnumerable<Finding> SelectsBehindLogic(InterconnectPlan chain)
    {
        var toggled = chain.Choice.Coded.SelectMany(driver => driver.Pin.Node.Pins).ToList();
        var withToggledInputs = toggled.Where(pin => pin.Type == PinType.Input).Select(pin => pin.Part).ToHashSet();
        var exposed = chain
            .Choice.Coded.SelectMany(driver => chain.Safety.TrustedPins(driver.Pin.Node))
            .Select(pin => pin.Part)
            .Distinct()
            .SelectMany(chain.Safety.UnknownSelectors, (quiet, logic) => (Quiet: quiet, Logic: logic))
            .Where(pair => withToggledInputs.Contains(pair.Logic));
        return exposed
            .GroupBy(pair => pair.Logic, pair => pair.Quiet)
            .OrderBy(parts => parts.Key, StringComparer.Ordinal)
            .Select(parts => new Finding(
                Severity.Warning,
                "scan.select-behind-logic",
                $"The test toggles inputs of {parts.Key}, which can select {Prose.List(parts)}. "
                    + "A selected part would drive against the test."
            )
            {
                Part = parts.Key,
                Remedy =
                    $"Hold {parts.Key} disabled under scan.nets, "
                    + "or mark the parts that it selects \"active\" under scan.parts.",
            });
    }

    private static IEnumerable<Finding> NothingDriven(InterconnectPlan chain)
    {
        if (chain.Choice.Coded.Count == 0)
        {
            var name = chain.Layout.Devices[0].Part;
            yield return new Finding(
                Severity.Warning,
                "scan.nothing-driven",
                $"No net of chain {name} is known to be safe to drive, so its test only reads."
            )
            {
                Part = name,
                Remedy = "Run \"tbridge init\" to see the settings that would let it drive some nets.",
            };
        }
    }

    private static IEnumerable<Finding> Hazards(InterconnectPlan chain, List<Node> nodes)
    {
        var hazards = nodes.FindAll(node =>
            chain.Safety[node].Barred?.Reason == BarReason.Hazard && chain.Layout.DriversOn[node].Any()
        );
        if (hazards.Count > 0)
        {
            var nets = Prose.List(hazards.Select(node => node.Nets[0]).Order(StringComparer.Ordinal));
            yield return new Finding(
                Severity.Info,
                "scan.hazards",
                $"The test does not drive nets that may reset, power or program something: {nets}."
            )
            {
                Part = chain.Layout.Devices[0].Part,
                Remedy =
                    "Check that each is safe while undriven. "
                    + "Under scan.nets, \"low\" or \"high\" holds a net, and \"drive\" toggles it.",
            };
        }
    }

    private static IEnumerable<Finding> OversizedGroups(InterconnectPlan chain)
    {
        foreach (
            var groups in chain
                .Choice.Oversized.GroupBy(group => group.Part)
                .OrderBy(groups => groups.Key, StringComparer.Ordinal)
        )
        {
            var outputs = groups.Max(group => group.Drivers.Count).ToString(CultureInfo.InvariantCulture);
            yield return new Finding(
                Severity.Warning,
                "scan.bank-too-large",
                $"{groups.Key} enables {outputs} outputs with one control cell. "
                    + "That exceeds the switching limit, so they stay disabled."
            )
            {
                Part = groups.Key,
                Remedy = SwitchingLimits.RaiseRemedy,
            };
        }
    }
}
