namespace ToolchainBridge.Commands;

internal static class ExitCode
{
    /// <summary>Done, perhaps with warnings.</summary>
    public const int Done = 0;

    /// <summary>Bad input, or faults found.</summary>
    public const int Failed = 1;

    public const int BadUsage = 2;
}
