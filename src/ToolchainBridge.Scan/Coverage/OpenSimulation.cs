using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Coverage;

/// <summary>
/// Opens each joint of one node in turn, and plays the finished interconnect test against it. Pulls are left out: one
/// only makes the loose side float to a level, and both are tried.
/// </summary>
internal sealed class OpenSimulation(Node node, ScanNode tested, IReadOnlyList<ScanStep> steps)
{
    /// <summary>
    /// The pins whose opening fails the test, whether the loose side floats low, floats high or keeps its last level.
    /// </summary>
    public IEnumerable<Pin> Proved()
    {
        if (tested.Pins.Count < 2 || node.Supply is not null)
        {
            return [];
        }

        var scanPins = tested
            .Pins.Where(cut => IsAlwaysFound(pin => pin == cut))
            .Select(cut => node.Pins.First(pin => pin.Part == cut.Part && pin.Number == cut.Number));
        var seriesPins = node
            .Series.Where(part => node.NetsBefore(part) is var side && IsAlwaysFound(pin => side.Contains(pin.Net!)))
            .SelectMany(part => new[] { part.From, part.To });
        return scanPins.Concat(seriesPins).Distinct();
    }

    private bool IsAlwaysFound(Func<ScanPin, bool> isCutOff)
    {
        var sides = tested.Pins.GroupBy(isCutOff).Select(side => side.ToList()).ToList();
        return sides.Count == 2
            && "01".All(start =>
                sides.Exists(side => Fails(side, start, keepsLevel: false))
                && sides.Exists(side => Fails(side, start, keepsLevel: true))
            );
    }

    /// <summary>Whether the pins on one side of the cut ever read another level than they should.</summary>
    private bool Fails(List<ScanPin> side, char start, bool keepsLevel)
    {
        var level = start;
        foreach (var (index, step) in steps.Index())
        {
            level = side.Select(pin => pin.Drives[index])
                .FirstOrDefault(driven => driven != 'Z', keepsLevel ? level : start);
            var wrong = level == '0' ? '1' : '0';
            if (
                step.Register == ScanRegister.Data
                && side.Exists(pin => pin.ReadBit is { } bit && step.Tdo[bit] == wrong)
            )
            {
                return true;
            }
        }

        return false;
    }
}
