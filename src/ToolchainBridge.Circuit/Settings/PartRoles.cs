namespace ToolchainBridge.Circuit.Settings;

/// <summary>The <c>scan.parts</c> setting, with its names spelled as the board does.</summary>
public sealed class PartRoles(IReadOnlyDictionary<string, PartRole> roles)
{
    private readonly PartPatterns<PartRole> _patterns = new(roles);

    public PartRole? Of(string part) => _patterns.EntryFor(part)?.Value;

    /// <summary>The role that the settings give under this part's own reference, and not through a pattern.</summary>
    public PartRole? ByName(string part) => roles.TryGetValue(part, out var role) ? role : null;

    /// <summary>
    /// Whether the user said that a part drives. "*" only restates the default, in which connectors are unmated.
    /// </summary>
    public bool IsCalledActive(string part) => _patterns.EntryFor(part) is (not "*", PartRole.Active);

    /// <summary>These roles, with some more parts named as quiet.</summary>
    public PartRoles WithQuiet(IReadOnlyCollection<string> parts) =>
        new(
            roles
                .ExceptBy(parts, entry => entry.Key)
                .Concat(parts.Select(part => KeyValuePair.Create(part, PartRole.Quiet)))
                .ToDictionary()
        );
}
