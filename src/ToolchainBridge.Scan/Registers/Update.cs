namespace ToolchainBridge.Scan.Registers;

/// <summary>The state of the outputs after one update: the level of each enabled driver.</summary>
internal sealed record Update(string Purpose, IReadOnlyDictionary<ScanDriver, bool> Levels)
{
    /// <summary>
    /// Whether every hold is in place. Until then other parts may drive, or a bank be off, so nothing is compared.
    /// </summary>
    public bool HoldsAreInPlace { get; init; }

    /// <summary>How long to wait after it, whatever the nets need.</summary>
    public double WaitSeconds { get; init; }
}
