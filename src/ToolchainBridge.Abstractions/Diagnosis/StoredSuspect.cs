using ToolchainBridge.Scan;

namespace ToolchainBridge.Diagnosis;

/// <summary>
/// <see cref="OpenSuspect"/> in the file of <see cref="DiagnosisData"/>, with its reach and signatures packed.
/// </summary>
internal sealed record StoredSuspect(
    string Role,
    IReadOnlyList<string> Nets,
    IReadOnlyList<string> Pins,
    string Reach,
    IReadOnlyList<string> Signatures,
    bool IsPredictable
)
{
    public static StoredSuspect Of(OpenSuspect suspect) =>
        new(
            suspect.Role,
            suspect.Nets,
            suspect.Pins,
            Packing.PackNumbers(suspect.Reach),
            [.. suspect.Signatures.Select(Packing.PackSignature)],
            suspect.IsPredictable
        );

    public OpenSuspect Unpack() =>
        new(Role, Nets, Pins, Packing.UnpackNumbers(Reach))
        {
            Signatures = Packing.Unpack(Signatures, Packing.UnpackSignature),
            IsPredictable = IsPredictable,
        };
}
