namespace ToolchainBridge.Bist;

/// <summary>One input of a <see cref="SignatureRegister"/>.</summary>
/// <param name="Pin">The number of the pin that feeds it.</param>
/// <param name="Turn">The turn of the pin that drives its net.</param>
/// <param name="Cell">The cell that it enters, the same in either half.</param>
/// <param name="Code">
/// Names its fault group. Bit k is the half that the group feeds under cut k: 0 for the first.
/// </param>
public sealed record SignatureInput(string Pin, int Turn, int Cell, int Code);
