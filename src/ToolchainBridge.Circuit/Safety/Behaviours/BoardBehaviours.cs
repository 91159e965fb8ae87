using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>The outputs, controls and passages of every part of a board. They are the same for every test.</summary>
internal sealed class BoardBehaviours
{
    private readonly Dictionary<string, Behaviour> _ofPart;

    public BoardBehaviours(BoardWiring wiring)
    {
        _ofPart = wiring.Present.ToDictionary(part => part.Reference, part => Of(wiring.Parts[part.Reference], wiring));
        var outputs = _ofPart
            .Values.SelectMany(part => part.Outputs)
            .Where(output => output.Pin.Net is not null)
            .ToList();
        var passages = _ofPart
            .Values.SelectMany(part => part.Passages)
            .Where(passage => passage is { Near.Net: not null, Far.Net: not null })
            .ToList();
        OutputsOn = outputs.ToLookup(output => wiring.NodeOf(output.Pin.Net));
        OutputsFedBy = outputs
            .SelectMany(
                output => output.Inputs.Select(input => wiring.NodeOf(input.Net)).Distinct(),
                (output, node) => (output, node)
            )
            .ToLookup(feed => feed.node, feed => feed.output);
        PassagesFrom = passages
            .Concat(passages.Select(passage => passage.Reversed))
            .ToLookup(passage => wiring.NodeOf(passage.Near.Net));
        PassagesSwitchedBy = passages
            .SelectMany(passage => passage.Enables, (passage, enable) => (passage, enable))
            .ToLookup(entry => wiring.NodeOf(entry.enable.Pin.Net), entry => entry.passage);

        var controls = _ofPart.Values.SelectMany(part => part.Controls).ToList();
        Controls = [.. controls, .. UnknownLogic.RelayedControls(wiring, controls)];
        ControlsOn = Controls.ToLookup(control => wiring.NodeOf(control.Pin.Net));
    }

    public IReadOnlyList<Control> Controls { get; }

    public ILookup<Node?, Control> ControlsOn { get; }

    public ILookup<Node?, Output> OutputsOn { get; }

    /// <summary>The outputs of logic that has an input on the node.</summary>
    public ILookup<Node?, Output> OutputsFedBy { get; }

    /// <summary>The passages with their near end on the node.</summary>
    public ILookup<Node?, Passage> PassagesFrom { get; }

    /// <summary>The passages that a pin on the node opens or closes.</summary>
    public ILookup<Node?, Passage> PassagesSwitchedBy { get; }

    public Behaviour this[string part] => _ofPart[part];

    private static Behaviour Of(RecognisedPart part, BoardWiring wiring)
    {
        var behaviour = new Behaviour();
        if (part.Roles.Count > 0)
        {
            AddKind(behaviour, part);
            AddCommonRoles(behaviour, part);
        }

        behaviour.AddUnmodelledPins(part, wiring);
        return behaviour;
    }

    private static void AddKind(Behaviour behaviour, RecognisedPart part)
    {
        switch (part.Kind)
        {
            case PartKind.Sram or PartKind.ParallelRom:
                behaviour.AddParallelMemory(part);
                break;
            case PartKind.SpiFlash:
                behaviour.AddSpiMemory(part);
                break;
            case var kind when kind.IsMemory():
                behaviour.AddSynchronousMemory(part);
                break;
            case PartKind.I2c or PartKind.Regulator or PartKind.LoadSwitch:
                behaviour.AddTwoWireTarget(part, Stem.Scl, Stem.Sda);
                AddPlain(behaviour, part, OutputNature.Certain, Stem.Vout);
                break;
            case PartKind.EthernetPhy:
                behaviour.AddTwoWireTarget(part, Stem.Mdc, Stem.Mdio);
                AddPlain(behaviour, part, OutputNature.Certain, Stem.Phyad);
                break;
            case PartKind.Transistor or PartKind.Optocoupler:
                AddPlain(behaviour, part, OutputNature.Evident, Stem.D, Stem.S, Stem.C, Stem.E);
                break;
            case var kind when kind.IsLogic():
                new LogicBehaviours(behaviour, part).Add();
                break;
        }

        // Pin names are too weak a sign to overrule a symbol that says that an output is never off.
        if (part.Basis == Basis.PinNames)
        {
            var plain = behaviour
                .Outputs.Where(output => output.Pin.Type == PinType.Output)
                .Select(output => output.Pin)
                .ToList();
            behaviour.Outputs.RemoveAll(output => plain.Contains(output.Pin));
            behaviour.Outputs.AddRange(plain.Select(pin => new Output(pin, OutputNature.Certain)));
        }
    }

    private static void AddCommonRoles(Behaviour behaviour, RecognisedPart part)
    {
        behaviour.AddOutputs(part.Pins(Stem.Io), []);

        // What a counter or shift register makes of its inputs is not known, only that they reach its outputs.
        foreach (var (pin, role) in new[] { Stem.Out, Stem.Od, Stem.Tri }.SelectMany(stem => part.Pins(stem)))
        {
            behaviour.Outputs.Add(
                new Output(pin, role.Stem == Stem.Out ? OutputNature.Certain : OutputNature.Modelled)
                {
                    Enables = role.Stem == Stem.Tri ? Behaviour.Active(part.Pins(Stem.Sel, role.Unit)) : [],
                    IsOpenDrain = role.Stem == Stem.Od,
                    Inputs =
                        part.Kind == PartKind.Chip ? part.Pins(Stem.In, role.Unit).ConvertAll(input => input.Pin) : [],
                }
            );
        }

        behaviour.AddControls(part.Pins(Stem.Sel), ControlKind.Select, []);
    }

    private static void AddPlain(Behaviour behaviour, RecognisedPart part, OutputNature nature, params Stem[] stems) =>
        behaviour.Outputs.AddRange(
            stems.SelectMany(stem => part.Pins(stem)).Select(pin => new Output(pin.Pin, nature))
        );
}
