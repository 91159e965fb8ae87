namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>One part's signature in one step, as its difference from the golden one in each half.</summary>
internal sealed record SignatureReading(BistStep Step, BistPart Part, ulong First, ulong Second)
{
    /// <summary>A bit for each of the part's start nets that brought no pulse.</summary>
    public int MissedPulses { get; init; }

    public bool Fails => (First | Second) != 0;

    public ulong Half(int half) => half == 0 ? First : Second;
}
