namespace ToolchainBridge.Scan;

/// <summary>
/// What the loopback plug that <c>tbridge loopback</c> designs for one connector would add to the tests.
/// </summary>
/// <param name="Connector">The connector's reference.</param>
/// <param name="Wires">How many wires the plug has, besides any in the settings.</param>
/// <param name="Joints">How many more joints would be proved with this plug alone.</param>
public sealed record PlugGain(string Connector, int Wires, int Joints);
