namespace ToolchainBridge.Scan.NextSteps;

/// <summary>The values of <see cref="NextStep.Kind"/>.</summary>
internal static class StepKinds
{
    public const string Model = "model";
    public const string Plug = "plug";
    public const string Setting = "setting";
    public const string TestPoint = "test-point";
}
