namespace ToolchainBridge.Bsdl;

/// <summary>Where the ports lie in one package.</summary>
/// <param name="Package">The name of the PIN_MAP_STRING constant.</param>
/// <param name="Pins">
/// The pin of each mapped port, upper case and otherwise as written, such as <c>P12</c> or <c>05</c>.
/// </param>
public sealed record PinMap(string Package, IReadOnlyDictionary<string, string> Pins);
