namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>
/// How one part answers, from a state that is not known. It gives what a test expects, and what an open joint would
/// change.
/// </summary>
internal interface IResponse
{
    /// <summary>Whether it has been given something that could alter a non-volatile store.</summary>
    bool WasWrittenTo => false;

    /// <summary>Whether it has been set to a mode in which a real part should answer like this, but may not.</summary>
    bool IsInDoubt => false;

    /// <summary>What it drives once its pins have gone from one set of levels to the next.</summary>
    PartAnswer Step(PinLevels before, PinLevels now);
}
