namespace ToolchainBridge.Scan;

/// <summary>
/// One scan through the whole chain. Character 0 of each bit string is shifted first, and belongs to the TAP nearest
/// TDO.
/// </summary>
/// <param name="Register">Which registers it shifts.</param>
/// <param name="Purpose">What it is for, as a phrase.</param>
/// <param name="Tdi">The bits shifted in: <c>0</c> or <c>1</c>.</param>
/// <param name="Tdo">
/// The bits that a good board shifts out: <c>0</c>, <c>1</c>, or <c>X</c> where none is compared.
/// </param>
public sealed record ScanStep(ScanRegister Register, string Purpose, string Tdi, string Tdo)
{
    /// <summary>How many outputs start to drive or change level at its update.</summary>
    public int Switching { get; init; }

    /// <summary>
    /// How many clocks to wait in Run-Test/Idle after its update, so that pulls and capacitors settle before the next
    /// capture.
    /// </summary>
    public int IdleClocks { get; init; }
}
