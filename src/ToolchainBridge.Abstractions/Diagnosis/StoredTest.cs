namespace ToolchainBridge.Diagnosis;

/// <summary>
/// <see cref="TestData"/> in its file, with the bits of its scans packed by <see cref="Packing.PackBits"/>.
/// </summary>
internal sealed record StoredTest(string File, int Commands, IReadOnlyList<ScanData> Scans)
{
    public IReadOnlyList<string> Parts { get; init; } = [];

    public IReadOnlyList<StoredSuspect> Suspects { get; init; } = [];

    public static StoredTest Of(TestData test) =>
        new(test.File, test.Commands, [.. test.Scans.Select(scan => scan with { Tdo = Packing.PackBits(scan.Tdo) })])
        {
            Parts = test.Parts,
            Suspects = [.. test.Suspects.Select(StoredSuspect.Of)],
        };

    public TestData Unpack() =>
        new(File, Commands, Packing.Unpack(Scans, scan => scan with { Tdo = Packing.UnpackBits(scan.Tdo) }))
        {
            Parts = Parts,
            Suspects = Packing.Unpack(Suspects, suspect => suspect.Unpack()),
        };
}
