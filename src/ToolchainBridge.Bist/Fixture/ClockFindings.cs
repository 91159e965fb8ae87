using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>The findings about the test clock.</summary>
internal static class ClockFindings
{
    /// <summary>A stated frequency may be rounded, such as 33 for 33.333.</summary>
    private const double Tolerance = 0.02;

    public static IEnumerable<Finding> Of(TestClock? clock, BistPlan plan, BistSettings settings)
    {
        if (clock is null)
        {
            yield return NoClock(plan);
        }
        else if (clock.Mhz is null && settings.ClockMhz is null)
        {
            yield return UnknownFrequency(clock, plan.ClockMhz);
        }
        else if (clock.Mhz is { } shownMhz && Math.Abs((shownMhz / plan.ClockMhz) - 1) > Tolerance)
        {
            yield return ContradictedFrequency(clock, plan.ClockMhz);
        }

        if (plan.ClockMhz > ClockFinder.FastMhz && settings.ClockMhz is null)
        {
            yield return FastClock(clock, plan.ClockMhz);
        }
    }

    private static Finding NoClock(BistPlan plan)
    {
        var parts = Prose.List(plan.Parts.Select(part => part.Part));
        return new(
            Severity.Info,
            "bist.no-clock",
            $"No oscillator reaches {parts}, so the fixture must supply the test clock."
        )
        {
            Remedy = "If a clock on the board does reach them all, name its nets in bist.clockNets.",
        };
    }

    private static Finding UnknownFrequency(TestClock clock, double assumedMhz)
    {
        var message =
            $"The frequency of the test clock on {clock.Sources[0]} is not known, "
            + Invariant($"so {assumedMhz} MHz is assumed.");
        return new(clock.Oscillator is null ? Severity.Info : Severity.Warning, "bist.clock-rate", message)
        {
            Remedy = "Give it in bist.clockMhz, because the constraints and the test's waits depend on it.",
        };
    }

    private static Finding ContradictedFrequency(TestClock clock, double statedMhz)
    {
        var message = Invariant(
            $"bist.clockMhz is {statedMhz}, but {clock.Oscillator} seems to run at {clock.Mhz} MHz."
        );
        return new(Severity.Warning, "bist.clock-rate", message)
        {
            Setting = "bist.clockMhz",
            Remedy = "Remove the setting, unless the oscillator's value is wrong.",
        };
    }

    private static Finding FastClock(TestClock? clock, double mhz)
    {
        var message =
            Invariant($"The test clock {clock?.Oscillator} runs at {mhz} MHz. A good board fails unless ")
            + Invariant($"every signal crosses it in {1000 / mhz:0.#} ns, including pad delays and clock skew.");
        return new(Severity.Warning, "bist.fast-clock", message)
        {
            Remedy =
                "Check the timing reports and confirm the frequency in bist.clockMhz, "
                + "or name a slower clock in bist.clockNets.",
        };
    }
}
