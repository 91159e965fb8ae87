using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Findings;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>Connects the behaviour of one part to the wires at its pins.</summary>
internal sealed class PartPins(RecognisedPart part, Network network)
{
    private readonly List<SimulatedWire> _read = [];

    public RecognisedPart Part => part;

    public Network Network => network;

    /// <summary>High when the part is on the board, and unknown when it may be.</summary>
    public Signal Fitted { get; init; } = Signal.High;

    /// <summary>
    /// Whether the settings call this very part quiet, which unlike a pattern counts for a part with a model too.
    /// </summary>
    public bool IsNamedQuiet { get; init; }

    /// <summary>The pins of <c>scan.links</c>, which do what the user says in place of what the part would.</summary>
    public IReadOnlySet<string> LinkedPins { get; init; } = new HashSet<string>();

    public RoleInput Input(Pin pin, Role role)
    {
        _read.Add(network[pin]);
        return new RoleInput(pin, role, network[pin]);
    }

    public RoleInput[] Inputs(Stem stem) => [.. part.Pins(stem).Select(pin => Input(pin.Pin, pin.Role))];

    public RoleInput[] Inputs(Stem stem, int? unit) =>
        [.. part.Pins(stem, unit).Select(pin => Input(pin.Pin, pin.Role))];

    public RoleOutput Driver(RolePin pin, OutputKind kind)
    {
        var isLinked = LinkedPins.Count > 0 && LinkedPins.Contains(pin.Pin.ToString());
        var output = isLinked
            ? new OutputStage(part.Reference, "", new SimulatedWire(""), kind)
            : network.AddOutput(pin.Pin, kind);
        return new RoleOutput(pin.Role, output, Fitted, IsNamedQuiet);
    }

    public RoleOutput[] Drivers(Stem stem, OutputKind kind = OutputKind.ThreeState) =>
        [.. part.Pins(stem).Select(pin => Driver(pin, kind))];

    /// <summary>
    /// Runs some logic whenever one of the inputs changes that were asked for since the last such call.
    /// </summary>
    public void OnChange(Action react) => Watch(new Reaction(react, hasState: false));

    /// <summary>Likewise for a part that remembers. It sees no glitch of the logic before it.</summary>
    public void OnSettled(Action react) => Watch(new Reaction(react, hasState: true));

    /// <summary>Stops the board, since a non-volatile part is being written.</summary>
    /// <param name="how">What it was sent, as a phrase.</param>
    public void ReportWrite(string how, IReadOnlyList<RoleInput> through)
    {
        var pins = Prose.List(through.Select(input => $"{input.Pin} ({input.Pin.Net ?? "no net"})"));
        network.Harm ??= new Finding(
            Severity.Error,
            "simulate.write",
            $"{part.Reference} may be changed permanently: {how} through {pins}."
        )
        {
            Part = part.Reference,
            Net = through[0].Pin.Net,
        };
    }

    /// <param name="what">What the part was asked to do against its data sheet, as a phrase.</param>
    public void Warn(string what) =>
        network.Warn(
            new Finding(Severity.Warning, "simulate.protocol", $"{part.Reference} was sent {what}.")
            {
                Part = part.Reference,
            }
        );

    private void Watch(Reaction reaction)
    {
        network.Watch(_read, reaction);
        _read.Clear();
    }
}
