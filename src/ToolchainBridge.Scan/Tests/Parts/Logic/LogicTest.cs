using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Logic;

/// <summary>
/// Gates, buffers, latches, switches and level shifters that lie between scan pins. The outputs that one setting of the
/// enables turns on are tested together. Between two settings the part is disabled, so that a transceiver is never
/// turned while it drives.
/// </summary>
internal sealed class LogicTest(Harness harness) : IPartTest
{
    private readonly RecognisedPart _part = harness.Parts[0];
    private readonly List<Output> _outputs = [];
    private Script _script = null!;

    private RestingBoard Rest => harness.Chain.Rest;

    /// <summary>The pins that turn the outputs off.</summary>
    private Stem Enable => _part.Kind == PartKind.AnalogSwitch ? Stem.E : Stem.Oe;

    public Script Write()
    {
        var settings = Connect();
        _script = new Script(harness);
        _script.Set(Enable, false);
        _script.Step();
        foreach (var outputs in settings)
        {
            Test(outputs);
        }

        return _script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new LogicResponse(pins, _outputs);

    public ulong Reach(PinSet pins, RolePin open)
    {
        var fed = _outputs.Where(output =>
            output.Pin == open.Pin
            || output.Inputs.Contains(open.Pin)
            || output.Enables.Any(enable => enable.Pin == open.Pin)
        );
        return pins.Where(pin => pin == open || fed.Any(output => output.Pin == pin.Pin));
    }

    public IEnumerable<string> Notes(double longestRefreshGap) => [];

    private RolePin RoleOf(Pin pin) => new(pin, _part.RoleOf(pin)!.Value);

    private PartLine? LineOf(Pin pin) => harness.LineOf(pin);

    /// <summary>
    /// Finds the outputs that can be turned on, toggled and read, grouped by the levels that turn them on.
    /// </summary>
    private List<List<Output>> Connect()
    {
        var hops = _part.Kind == PartKind.Transceiver ? 0 : SignalPathFinder.MostHops;
        var candidates = Rest.OutputsOf(_part.Reference)
            .Concat(Rest.PassagesOf(_part.Reference).Select(AsOutput).OfType<Output>())
            .ToList();
        foreach (
            var output in candidates.Where(output =>
                output.Inputs.Count > 0 && harness.CanRead(output.Pin, hops) && IsAlone(output)
            )
        )
        {
            var canToggleInput = output.Inputs.Any(input => harness.CanDrive(input, hops) && !IsFedBack(input, output));
            if (canToggleInput && output.Enables.All(CanMeet) && harness.TryRead(RoleOf(output.Pin), hops) is not null)
            {
                _outputs.Add(output);
                foreach (var input in output.Inputs.Where(input => !IsFedBack(input, output)).Select(RoleOf))
                {
                    _ = harness.TryDrive(input, hops) ?? harness.TryConstant(input);
                }
            }
        }

        if (_outputs.Count == 0)
        {
            throw new UntestableException(
                Harness.OutOfReachCode,
                "no signal path through it has scan pins on its input, its output and its enables",
                "Wire its inputs, outputs and enables to scan pins, directly or through a loopback plug."
            );
        }

        return [.. _outputs.GroupBy(output => string.Join(' ', output.Enables), (_, outputs) => outputs.ToList())];

        // A weak pull is not trusted with an enable or a direction, where the wrong level would set two outputs against
        // each other.
        bool CanMeet(Condition enable) =>
            harness.TryDrive(RoleOf(enable.Pin), hops: 0) is not null
            || (Rest.LevelAt(enable.Pin) == enable.Level && harness.TryConstant(RoleOf(enable.Pin)) is not null);
    }

    /// <summary>A passage is tested one way, as a buffer: from whichever end a level is sure to get across.</summary>
    private Output? AsOutput(Passage passage) =>
        new[] { passage, passage.Reversed }
            .Where(path =>
                Hop.Across(path, harness.Chain.Wiring) is not null
                && harness.CanDrive(path.Near, hops: 0)
                && harness.CanRead(path.Far, hops: 0)
            )
            .Select(path => new Output(path.Far, OutputNature.Certain)
            {
                Enables = path.Enables,
                Inputs = [path.Near],
                Function = level => level(path.Near),
            })
            .FirstOrDefault();

    /// <summary>
    /// Where open drains of one part share a net, any of them may pull it low, so it shows none of them by itself.
    /// </summary>
    private bool IsAlone(Output output) =>
        harness.Chain.Wiring.NodeOf(output.Pin.Net) is not { } node
        || Rest.OutputsOn(node).All(other => other.Pin == output.Pin || !MayBeOnWith(other, output));

    /// <summary>Whether another output of the same part may be on an input's net while this one is on.</summary>
    private bool IsFedBack(Pin input, Output output) =>
        harness.Chain.Wiring.NodeOf(input.Net) is { } node
        && Rest.OutputsOn(node).Any(other => MayBeOnWith(other, output));

    private static bool MayBeOnWith(Output other, Output output) =>
        other.Pin.Part == output.Pin.Part && !other.Enables.Any(enable => output.Enables.Contains(enable.Opposite()));

    private void Test(List<Output> outputs)
    {
        var enables = outputs[0].Enables;
        var inputs = outputs
            .SelectMany(output => output.Inputs)
            .Select(LineOf)
            .OfType<PartLine>()
            .Where(line => line.Drive is not null)
            .Distinct()
            .ToList();
        var observed = outputs.ConvertAll(output => LineOf(output.Pin)!);

        _script.Purpose = "set the direction";
        Meet(enables.Where(enable => RoleOf(enable.Pin).Role.Stem != Enable));
        _script.Step();

        _script.Purpose = "pass levels through it";
        var vectors = LogicVectors.For(_part, outputs, inputs, harness);
        var isFirst = true;
        foreach (var vector in vectors)
        {
            inputs.ForEach(line => _script.Set(line, vector[line]));
            _script.Step();
            if (isFirst)
            {
                Meet(enables);
                _script.Step();
                isFirst = false;
            }

            _script.Observe(observed);
        }

        _script.Purpose = "disable it";
        _script.Set(Enable, false);
        _script.Step();

        // Only a pull shows that an output has let go, and only while the output would give the other level.
        var canShowRelease = _script.Driven(Enable).Length > 0 && observed.Exists(line => line.RestLevel is not null);
        foreach (var vector in canShowRelease ? vectors : [])
        {
            inputs.ForEach(line => _script.Set(line, vector[line]));
            _script.Step();
            _script.Observe(observed);
        }

        inputs.ForEach(line => _script.Set(line, null));
        _script.Step();
    }

    private void Meet(IEnumerable<Condition> conditions)
    {
        foreach (var condition in conditions)
        {
            _script.Set(LineOf(condition.Pin)!, condition.Level);
        }
    }
}
