using System.Globalization;
using ToolchainBridge.Bist;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// Finds the clock and the lines among a dump's signals. A name may leave out leading scopes, and may pick one bit.
/// </summary>
internal sealed class VcdSelection(string path, IReadOnlyList<VcdSignal> signals, ActivityOptions options)
{
    private const string BitMark = "{bit}";

    public (VcdLine Clock, List<VcdLine> Lines) Choose()
    {
        var clocks = signals
            .Where(signal => signal is { Width: 1, IsNet: true })
            .OrderByDescending(signal => LooksLikeClock(signal.Name));
        var remedy = $"Name it in {options.ClockSetting}. The dump has {ListPaths(clocks)}.";
        if (options.Clock is null || Find(options.Clock, options.ClockSetting) is not [var clock])
        {
            throw Errors.In(
                path,
                "activity.no-clock",
                "A VCD dump needs a one-bit clock signal on which to sample it.",
                remedy
            );
        }

        var scope = signals.Where(signal =>
            signal.Scope == clock.Signal.Scope && signal.IsNet && signal.Code != clock.Signal.Code
        );
        var chosen =
            options.Signals.Count == 0
                ? Lines(Bits(scope), null).DistinctBy(line => line.Name)
                : options.Signals.SelectMany(wanted => Lines(Find(wanted.Signal, options.SignalsSetting), wanted.Name));
        var lines = chosen.Take(ActivityProfile.MaxLines + 1).ToList();
        if (lines.Count is 0 or > ActivityProfile.MaxLines)
        {
            throw BadSignal(
                lines.Count == 0
                    ? "The clock's scope holds no other signal."
                    : $"There are more than {ActivityProfile.MaxLines} lines."
            );
        }

        var duplicate = lines.CountBy(line => line.Name).FirstOrDefault(name => name.Value > 1).Key;
        if (duplicate is not null)
        {
            var message = $"Several lines are called {Errors.Quote(duplicate)}.";
            throw Errors.In(path, "activity.bad-signal", message, $"Put {BitMark} in a bus's name.");
        }

        return (new VcdLine(clock.Signal.Path, clock.Signal.Code, clock.Place), lines);
    }

    private static bool LooksLikeClock(string name) =>
        name.Contains("clk", StringComparison.OrdinalIgnoreCase)
        || name.Contains("clock", StringComparison.OrdinalIgnoreCase);

    private static string ListPaths(IEnumerable<VcdSignal> some) =>
        string.Join(", ", some.Select(signal => signal.Path).Distinct().Take(8).DefaultIfEmpty("none"));

    /// <summary>
    /// Each bus from its lowest bit number up. A bus too wide for any profile is cut just past the limit.
    /// </summary>
    private static IEnumerable<(VcdSignal Signal, int Place)> Bits(IEnumerable<VcdSignal> some) =>
        some.GroupBy(signal => signal.Path)
            .SelectMany(bus =>
                bus.SelectMany(signal =>
                        Enumerable
                            .Range(0, Math.Min(signal.Width, ActivityProfile.MaxLines + 1))
                            .Select(at => (signal, at))
                    )
                    .DistinctBy(bit => bit.signal.Number(bit.at))
                    .OrderBy(bit => bit.signal.Number(bit.at))
            );

    private static IEnumerable<VcdLine> Lines(IEnumerable<(VcdSignal Signal, int Place)> bits, string? name) =>
        bits.Select(bit =>
        {
            var number = bit.Signal.Number(bit.Place)?.ToString(CultureInfo.InvariantCulture);
            var own = number is null ? bit.Signal.Name : $"{bit.Signal.Name}[{number}]";
            return new VcdLine(name?.Replace(BitMark, number) ?? own, bit.Signal.Code, bit.Place);
        });

    private List<(VcdSignal Signal, int Place)> Find(string name, string setting)
    {
        var bits = Named(name);
        if (bits.Count == 0 && VcdSignal.Parse("", ["wire", "1", "", name]) is { Left: { } number } index)
        {
            bits = [.. Named(index.Name).Where(bit => bit.Signal.Number(bit.Place) == number)];
        }

        return bits.Count > 0
            ? bits
            : throw Errors.In(
                path,
                "activity.bad-signal",
                $"The dump has no signal {Errors.Quote(name)}, which {setting} names.",
                $"It has {ListPaths(signals.Where(signal => signal.IsNet).OrderByDescending(Likeness))}."
            );

        int Likeness(VcdSignal signal) => signal.Name.AsSpan().CommonPrefixLength(name.Split('.')[^1]);
    }

    // A port has the same name at each level that it passes through, so the outermost is meant.
    private List<(VcdSignal Signal, int Place)> Named(string name)
    {
        var nearest = signals
            .Where(signal =>
                signal.HasBits && (signal.Path == name || signal.Path.EndsWith("." + name, StringComparison.Ordinal))
            )
            .GroupBy(signal => signal.Scope.Count('.'))
            .MinBy(depth => depth.Key)
            ?.ToList()
            ?? [];
        var buses = nearest.GroupBy(signal => signal.Path).DistinctBy(bus => bus.First().Code).ToList();
        return buses.Count <= 1
            ? [.. Bits(buses.SelectMany(bus => bus))]
            : throw Errors.In(
                path,
                "activity.bad-signal",
                $"Several signals are called {Errors.Quote(name)}.",
                $"Choose among {ListPaths(nearest)}."
            );
    }

    private InputException BadSignal(string message) =>
        Errors.In(path, "activity.bad-signal", message, $"Name the signals to use in {options.SignalsSetting}.");
}
