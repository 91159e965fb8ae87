using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>One scan in <see cref="TestData"/>.</summary>
/// <param name="Line">The line on which its statement ends, which is the one that a player reports.</param>
/// <param name="Register">What it shifts.</param>
/// <param name="Widths">
/// How many of its bits each TAP gives, from TDO to TDI. Any more have come through from TDI.
/// </param>
/// <param name="Tdo">
/// What a good board shifts out, first bit first: <c>0</c>, <c>1</c>, or <c>X</c> where none is compared.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ScanData(int Line, ScannedRegister Register, IReadOnlyList<int> Widths, string Tdo);
