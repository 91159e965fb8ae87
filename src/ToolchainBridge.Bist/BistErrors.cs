using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist;

/// <summary>Makes the errors that stop BIST planning or diagnosis.</summary>
internal static class BistErrors
{
    /// <summary>An error in a setting.</summary>
    /// <param name="cause">The rest of a sentence whose subject is the setting's key.</param>
    public static Finding InSetting(string code, string setting, string cause, string remedy) =>
        new(Severity.Error, code, $"{setting} {cause}") { Setting = setting, Remedy = remedy };

    /// <summary>An error in a setting that should name exactly one net.</summary>
    public static Finding UnknownNet(string code, string setting, string name) =>
        InSetting(
            code,
            setting,
            $"names {name}, which matches no net of the board, or more than one.",
            "Give the net's full name, as the netlist spells it."
        );

    /// <summary>An error in a stored plan or in a log.</summary>
    public static Finding InFile(string code, string path, int? line, string message, string? remedy) =>
        new(Severity.Error, code, message)
        {
            File = path,
            Line = line,
            Remedy = remedy,
        };
}
