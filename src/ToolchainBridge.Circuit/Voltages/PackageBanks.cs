using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>Deduces the banks that a pin may be in from where the banks' supply pins lie in the package.</summary>
internal static class PackageBanks
{
    /// <summary>
    /// In ball pitches: the cost of a change of bank along the register, and how much worse a bank may fit.
    /// </summary>
    private const double ChangeCost = 10;
    private const double Margin = 7;

    /// <summary>
    /// Supply balls further from the I/O balls than this, on average, are gathered under the die and show nothing.
    /// </summary>
    private const double MostMeanDistance = 2.5;

    /// <summary>The possible banks by pin number; empty when the package shows nothing.</summary>
    public static Dictionary<string, string[]> Of(ScanDevice device, IReadOnlyList<BankSupply> supplies)
    {
        if (supplies.Count == 0 || supplies.Any(supply => supply.Bank is null))
        {
            return [];
        }

        var ports = device
            .Bsdl.Cells.OrderBy(cell => cell.Number)
            .Select(cell => cell.Port)
            .OfType<string>()
            .Distinct();
        var pins = ports.Select(device.Pins.GetValueOrDefault).OfType<string>().Distinct().ToList();
        var all = pins.Concat(supplies.Select(supply => supply.Number)).ToList();
        if (all.TrueForAll(number => PinNumbers.Ordinal(number) is not null))
        {
            return RoundTheEdge(pins, supplies);
        }

        return pins.Count > 0 && all.TrueForAll(number => PinNumbers.GridPlace(number) is not null)
            ? InTheGrid(pins, supplies)
            : [];
    }

    /// <summary>
    /// A bank is a run of pins with its supplies among them, so a pin is in that of the supply before it or after it.
    /// </summary>
    private static Dictionary<string, string[]> RoundTheEdge(List<string> pins, IReadOnlyList<BankSupply> supplies)
    {
        var inOrder = supplies.OrderBy(supply => PinNumbers.Ordinal(supply.Number)).ToList();
        return pins.ToDictionary(
            pin => pin,
            string[] (pin) =>
            {
                var passed = inOrder.Count(supply => PinNumbers.Ordinal(supply.Number) < PinNumbers.Ordinal(pin));
                return
                [
                    inOrder[(passed + inOrder.Count - 1) % inOrder.Count].Bank!,
                    inOrder[passed % inOrder.Count].Bank!,
                ];
            }
        );
    }

    /// <summary>
    /// The boundary register runs through one bank after another, and a bank's balls lie near its supply balls. So the
    /// register is cut into runs at the least total distance, and a pin keeps every bank that some nearly as good cut
    /// gives it.
    /// </summary>
    private static Dictionary<string, string[]> InTheGrid(List<string> pins, IReadOnlyList<BankSupply> supplies)
    {
        var banks = supplies.GroupBy(supply => supply.Bank!, supply => Place(supply.Number)).ToList();
        var distances = pins.Select(Place)
            .Select(ball => banks.Select(bank => bank.Min(ball.DistanceTo)).ToArray())
            .ToList();
        if (distances.Average(toBanks => toBanks.Min()) > MostMeanDistance)
        {
            return [];
        }

        var forward = LeastCosts(distances);
        var backward = LeastCosts(Enumerable.Reverse(distances));
        var possible = new Dictionary<string, string[]>();
        foreach (var (index, pin) in pins.Index())
        {
            var costs = distances[index]
                .Select((own, bank) => forward[index][bank] + backward[^(index + 1)][bank] - own)
                .ToList();
            var limit = costs.Min() + Margin;
            possible[pin] = [.. banks.Where((_, bank) => costs[bank] <= limit).Select(bank => bank.Key)];
        }

        return possible;
    }

    /// <summary>For each pin and bank: the least cost of all the pins up to it, with that pin in that bank.</summary>
    private static List<double[]> LeastCosts(IEnumerable<double[]> distances)
    {
        var costs = new List<double[]>();
        foreach (var toBanks in distances)
        {
            var before = costs.LastOrDefault() ?? new double[toBanks.Length];
            var afterChange = before.Min() + ChangeCost;
            costs.Add([.. toBanks.Select((distance, bank) => distance + Math.Min(before[bank], afterChange))]);
        }

        return costs;
    }

    private static Point Place(string ball) => PinNumbers.GridPlace(ball)!.Value;
}
