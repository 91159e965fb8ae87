namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>How much a program's search works. It follows from the count of steps and the effort alone.</summary>
/// <param name="Work">That of all rounds of annealing together, in costs worked out.</param>
internal sealed record ProgramBudget(int Rounds, long Work)
{
    private const int MostWorkPerStep = 60_000;

    /// <summary>
    /// A large board gets this and a little for each step, so that it is planned in a few times a one-pad route's time.
    /// </summary>
    private const int BaseWork = 100_000_000;

    private const int LeastWorkPerStep = 10_000;

    /// <summary>Pricing costs about the same for each step in each round, so a large board has fewer rounds.</summary>
    private const int StepRounds = 70_000;

    private const int FewestRounds = 5;
    private const int MostRounds = 14;

    public static ProgramBudget For(int steps, RouteEffort effort)
    {
        var rounds = Math.Clamp(StepRounds / steps, FewestRounds, MostRounds);
        var work = Math.Min((long)MostWorkPerStep * steps, BaseWork + ((long)LeastWorkPerStep * steps));
        return effort switch
        {
            RouteEffort.Quick => new ProgramBudget((rounds / 4) + 1, work / 12),
            RouteEffort.Best => new ProgramBudget(4 * rounds, 8 * work),
            _ => new ProgramBudget(rounds, work),
        };
    }
}
