using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Passes;

/// <summary>Follows the levels of one update through the models, to see whether they do harm.</summary>
internal sealed class UpdateCheck(TestScope scope, IReadOnlyDictionary<Node, bool?> driven)
{
    private readonly Levels _levels = new(scope, driven);

    /// <summary>
    /// Nothing can be done about an output that cannot be disabled, and the user has been warned of it.
    /// </summary>
    public string? Harm() =>
        driven
            .Keys.Where(node => !scope.Tested.Forced.Contains(node))
            .Select(node => Contention(node) ?? Write(node))
            .FirstOrDefault(harm => harm is not null);

    private string? Contention(Node node) =>
        new Contenders(scope, _levels) { Spares = FollowsProtocol }.On(node) is { } bar
            ? $"{node} is driven although {bar.Cause}"
            : null;

    /// <summary>
    /// When a memory or serial part under test drives depends on what went before, which its own replay follows.
    /// </summary>
    private bool FollowsProtocol(Output output) => output.Nature == OutputNature.Modelled && _levels.IsWorked(output);

    private string? Write(Node node) =>
        scope
            .ControlsOn(node)
            .Where(control => control is { Kind: ControlKind.WriteEnable, IsRelayed: false })
            .Where(control => _levels.Meets(control.Inactive) == false && !_levels.IsIgnored(control))
            .Select(control => $"{node} may write to {control.Pin.Part}")
            .FirstOrDefault();
}
