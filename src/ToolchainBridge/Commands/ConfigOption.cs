using System.CommandLine;

namespace ToolchainBridge.Commands;

/// <summary>The <c>--config</c> of the service and of the commands that look after it.</summary>
internal static class ConfigOption
{
    /// <summary>Where the installers put the config.</summary>
    private static string Installed =>
        OperatingSystem.IsWindows()
            ? Path.Join(
                Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData),
                "ToolchainBridge",
                "config.json"
            )
            : "/etc/tbridge/config.json";

    public static Option<string> Create() =>
        new("--config", "-c")
        {
            Description = "The service's config file.",
            HelpName = "file",
            DefaultValueFactory = _ => Installed,
        };
}
