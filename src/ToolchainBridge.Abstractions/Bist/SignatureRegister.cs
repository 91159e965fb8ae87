namespace ToolchainBridge.Bist;

/// <summary>
/// A reconfigurable MISR: two equal halves, between which each cut deals the fault groups differently.
/// </summary>
/// <param name="Width">The cells of each half, dummy cells included.</param>
/// <param name="Polynomial">The primitive polynomial of each half, such as <c>x^4+x+1</c>.</param>
/// <param name="Aliasing">The chance that a half with wrong inputs still ends on the golden signature.</param>
/// <param name="Cuts">The reconfigurations that find one faulty group: ceil(log2 groups), and at least 1.</param>
/// <param name="Inputs">What feeds it.</param>
public sealed record SignatureRegister(
    int Width,
    string Polynomial,
    double Aliasing,
    int Cuts,
    IReadOnlyList<SignatureInput> Inputs
)
{
    /// <summary>
    /// The polynomial's lower coefficients in hexadecimal: the cells that take the feedback. Both halves start at 0.
    /// </summary>
    public required string Taps { get; init; }
}
