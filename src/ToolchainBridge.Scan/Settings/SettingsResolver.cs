using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Settings;

/// <summary>
/// Checks the devices and chains of the settings against the board, and respells them as the board does.
/// </summary>
internal static class SettingsResolver
{
    /// <exception cref="InputException">
    /// They name a part that the board does not have, or contradict each other.
    /// </exception>
    public static ScanSettings Devices(NameLookup names, ScanSettings settings)
    {
        var resolver = new NameResolver(names);
        var resolved = settings with
        {
            Devices = resolver.Respell("devices", settings.Devices, resolver.Part),
            Addresses = resolver.Respell("addresses", settings.Addresses, resolver.Part),
        };
        foreach (var (part, _) in settings.Addresses.Where(entry => !IsAddress(entry.Value)))
        {
            resolver.Refuse(
                $"addresses.{part}",
                "this is not an address.",
                "Write two hexadecimal digits, from \"00\" to \"7F\"."
            );
        }

        foreach (
            var (part, _) in settings.Devices.Where(device =>
                device.Value is { Bsdl: not null, InstructionLength: not null }
            )
        )
        {
            resolver.Refuse(
                $"devices.{part}.instructionLength",
                "the part's BSDL file already gives this length.",
                "Give either bsdl or instructionLength."
            );
        }

        resolver.ThrowIfAnyFailed();
        return resolved;
    }

    /// <exception cref="InputException">
    /// They name a part that the board does not have, or a chain is malformed.
    /// </exception>
    public static ScanSettings Chains(NameLookup names, ScanSettings settings)
    {
        var resolver = new NameResolver(names);
        var resolved = settings with
        {
            Chains =
            [
                .. settings.Chains.Select(chain => chain.Select(name => resolver.Part("chains", name)).ToArray()),
            ],
        };
        if (resolved.Chains.Any(chain => chain.Count == 0))
        {
            resolver.Refuse("chains", "a chain is empty.", "List its parts from TDI to TDO.");
        }

        foreach (
            var twice in resolved
                .Chains.SelectMany(chain => chain)
                .CountBy(part => part)
                .Where(entry => entry.Value > 1)
        )
        {
            resolver.Refuse(
                "chains",
                $"{twice.Key} is listed more than once.",
                "List it once. If it holds several TAPs, list their files under scan.devices."
            );
        }

        resolver.ThrowIfAnyFailed();
        return resolved;
    }

    private static bool IsAddress(string text) => text is [>= '0' and <= '7', var last] && char.IsAsciiHexDigit(last);
}
