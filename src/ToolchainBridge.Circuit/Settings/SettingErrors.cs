using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Settings;

public static class SettingErrors
{
    /// <summary>An error in the setting at a key under <c>scan</c>.</summary>
    public static Finding At(string key, string cause, string remedy) =>
        new(Severity.Error, "scan.bad-setting", $"\"scan.{key}\": {cause}")
        {
            Setting = $"scan.{key}",
            Remedy = remedy,
        };
}
