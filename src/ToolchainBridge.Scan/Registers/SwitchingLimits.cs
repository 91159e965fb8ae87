using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Registers;

/// <summary>
/// How many outputs may switch at one update: in the chain, and in each device that has a limit of its own.
/// </summary>
internal sealed class SwitchingLimits(int chain, IReadOnlyDictionary<string, int> devices)
{
    public const string RaiseRemedy = "Raise scan.ssol, or the device's own ssol, if the device can tolerate it.";

    public int Chain => chain;

    public static SwitchingLimits For(ScanSettings settings, IReadOnlyCollection<ScanDriver> drivers) =>
        new(
            settings.Ssol.For(drivers.Count),
            settings
                .Devices.Where(device => device.Value.Ssol is not null)
                .ToDictionary(
                    device => device.Key,
                    device => device.Value.Ssol!.For(drivers.Count(driver => driver.Group.Part == device.Key))
                )
        );

    public int Of(string part) => Math.Min(chain, devices.GetValueOrDefault(part, chain));
}
