namespace ToolchainBridge.Adapters;

/// <summary>An adapter with valid options.</summary>
/// <param name="OptionsJson">The options as they were given, with the text of each file that they name.</param>
internal sealed record ConfiguredAdapter(AdapterEntry Entry, object Options, string OptionsJson);
