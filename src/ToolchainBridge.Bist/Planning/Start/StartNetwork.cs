using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Bist.Planning.Start;

/// <summary>
/// The tested nets on which a pulse, sent before each step, starts parts behind TAPs on one edge of the test clock.
/// Each net has a slot of its own, so that one line switches at a time.
/// </summary>
internal sealed class StartNetwork
{
    private const string MixedCode = "bist.mixed-access";
    private const string NoStartCode = "bist.no-start";

    private readonly StartOrder _order;
    private readonly Dictionary<(string Part, string Pin), int> _slots = [];

    private StartNetwork(StartOrder order)
    {
        _order = order;
        var places = order.Parts.Index().ToDictionary(each => each.Item.Part, each => each.Index);
        var drivers = order.Parts.SelectMany(part => part.Inputs).Select(path => path.Driver).Distinct();
        foreach (var driver in drivers.OrderBy(pin => places[pin.Part]))
        {
            _slots[(driver.Part, driver.Number)] = ++Slots;
        }

        foreach (var (part, path) in order.Parts.SelectMany(part => part.Inputs, (part, path) => (part.Part, path)))
        {
            _slots[(part, path.Receivers.First(pin => pin.Part == part).Number)] = _slots[
                (path.Driver.Part, path.Driver.Number)
            ];
        }
    }

    public int Slots { get; }

    /// <summary>
    /// Null when the parts are controlled through pins. If one part is, all are, because an SVF file cannot drive such
    /// pins synchronously with the test clock. This may give a few of the paths another driver.
    /// </summary>
    public static StartNetwork? Plan(BistInput input, NodeSorter nodes, List<Finding> findings)
    {
        var wired = input
            .Parts.Where(part => input.Outlines.GetValueOrDefault(part)?.Access is null or BistAccess.Pins)
            .ToList();
        if (wired.Count > 0)
        {
            if (wired.Count < input.Parts.Count)
            {
                var remedy = $"To use an SVF file, list only {Prose.List(input.Parts.Except(wired))} in bist.parts.";
                findings.Add(ThroughPins(MixedCode, $"no user register is known for {Prose.List(wired)}", remedy));
            }

            return null;
        }

        var order = new StartOrder(nodes.Paths, _ => []);
        if (order.UnsynchronisedLeaders is not null)
        {
            // The chosen directions do not let one part start all the others, so some nets may be reversed.
            order = new StartOrder(nodes.Paths, nodes.WithOtherDrivers);
        }

        if (order.UnsynchronisedLeaders is var (one, other))
        {
            var cause = $"no part can send a start pulse to both {one} and {other} over the tested nets";
            findings.Add(
                ThroughPins(
                    NoStartCode,
                    cause,
                    "Let BIST test a net between those two, or leave one of them out of bist.parts."
                )
            );
            return null;
        }

        nodes.Paths.Clear();
        nodes.Paths.AddRange(order.Paths);
        return new StartNetwork(order);
    }

    /// <summary>Whether a finding says that parts with user registers are controlled through pins.</summary>
    public static bool DemandsControlPins(Finding finding) => finding.Code is MixedCode or NoStartCode;

    public List<BistPin> Mark(string part, List<BistPin> pins) =>
        pins.ConvertAll(pin =>
            _slots.TryGetValue((part, pin.Number), out var slot) ? pin with { StartSlot = slot } : pin
        );

    public IEnumerable<Finding> Findings(Stimulus stimulus)
    {
        if (_order.Parts.Where(part => part.Inputs.Count == 1).ToList() is [var first, ..] lone)
        {
            var nets = Prose.List(lone.Select(part => $"{part.Inputs[0].Node.Nets[0]} for {part.Part}"));
            yield return new Finding(
                Severity.Info,
                "bist.one-start-net",
                $"A part receives its start pulse on only one net: {nets}. "
                    + "A delay of a whole cycle on that net delays the part too, "
                    + "so it is found only if other tested nets form a loop with that net."
            )
            {
                Part = first.Part,
                Remedy = "Let BIST test a second net between those parts.",
            };
        }

        // The generators keep the board's limit only while they are in step.
        var sides = stimulus.Lines.GroupBy(line => _order.LeaderOf(line.Path.Driver.Part), line => line.Trace).ToList();
        if (sides.Count == 1)
        {
            yield break;
        }

        var most = sides.Sum(side => ActivityMeter.MostSwitching([.. side]));
        if (most > stimulus.Switching.Limit)
        {
            yield return new Finding(
                Severity.Warning,
                "bist.start-apart",
                $"No tested net joins {Prose.List(sides.Select(side => side.Key))}, "
                    + "so they may start a few cycles apart. "
                    + Invariant($"Up to {most} outputs could then switch at once, ")
                    + Invariant($"but the board's limit is {stimulus.Switching.Limit}.")
            )
            {
                Remedy = "Give those parts their own limits under scan.devices, adding up to the board's limit.",
            };
        }
    }

    private static Finding ThroughPins(string code, string cause, string remedy) =>
        new(
            Severity.Warning,
            code,
            $"Every part needs control pins for BIST, and no SVF file can run it, because {cause}."
        )
        {
            Remedy = $"{remedy} To accept the control pins, set bist.controlPins to true.",
        };
}
