namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>A package of a model, ready for use.</summary>
/// <param name="Roles">The role of each pin, by its <see cref="Key"/>.</param>
internal sealed record Pinout(string Name, Pattern? Footprint, IReadOnlyDictionary<string, Role> Roles)
{
    /// <summary>
    /// A pin's number in upper case and with no leading zeros, so that a model and an export may spell it differently.
    /// </summary>
    public static string Key(string number) =>
        number.TrimStart('0') is { Length: > 0 } rest ? rest.ToUpperInvariant() : "0";
}
