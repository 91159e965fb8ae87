using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Registers;

namespace ToolchainBridge.Scan.Tests.Interconnects;

/// <summary>What the interconnect test compares after each update, and how long it waits first.</summary>
internal sealed class InterconnectScans(ChainLayout layout, Observations observations, IReadOnlyList<Update> updates)
{
    public List<ScanStep> Steps(double tckHertz) =>
        new ExtestScans(layout, tckHertz).Steps(updates, Expected, SettleSeconds);

    private IEnumerable<KeyValuePair<int, bool>> Expected(int index)
    {
        var update = updates[index];
        foreach (var node in update.HoldsAreInPlace ? layout.Nodes : [])
        {
            var driver = layout.DriversOn[node].FirstOrDefault(driver => IsDriving(update, driver));
            var level = driver is null ? observations.RestLevel(node) : update.Levels[driver];
            var readers = driver is null
                ? layout.PinsOn[node].Where(pin => pin.ReadBit is not null)
                : observations.ReadersOf(driver);
            foreach (var reader in level is null ? [] : readers)
            {
                yield return new(reader.ReadBit!.Value, level!.Value);
            }
        }
    }

    /// <summary>The wait for the slowest node that changes at this update and is then compared.</summary>
    private double SettleSeconds(int index)
    {
        var update = updates[index];
        if (!update.HoldsAreInPlace)
        {
            return 0;
        }

        var before = updates.ElementAtOrDefault(index - 1);
        var seconds = 0.0;
        foreach (var node in layout.Nodes)
        {
            var level = LevelOf(node, update);
            var mayChange = before is not { HoldsAreInPlace: true } || level != LevelOf(node, before);
            if (mayChange && (level ?? observations.RestLevel(node)) is not null)
            {
                seconds = Math.Max(
                    seconds,
                    level is null ? RestLevels.RestSeconds(node) : RestLevels.DriveSeconds(node)
                );
            }
        }

        return seconds;
    }

    private bool? LevelOf(Node node, Update update) =>
        layout
            .DriversOn[node]
            .Where(driver => IsDriving(update, driver) && observations.ReadersOf(driver).Length > 0)
            .Select(driver => (bool?)update.Levels[driver])
            .FirstOrDefault();

    private static bool IsDriving(Update update, ScanDriver driver) =>
        update.Levels.TryGetValue(driver, out var level) && driver.Drives(level);
}
