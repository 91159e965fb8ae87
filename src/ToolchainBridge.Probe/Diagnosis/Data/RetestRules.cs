namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>The prober, the limits and the board that a retest is written for.</summary>
/// <param name="Joined">The groups of nets that net ties or fitted parts may join on a good board.</param>
/// <param name="Leaky">The nets of which any two may read below the limit on a good board.</param>
internal sealed record RetestRules(
    ProbeMachine Machine,
    ProbeFrame Frame,
    bool DoubleSided,
    bool Assembled,
    double ContinuityOhms,
    double IsolationOhms,
    IReadOnlyList<IReadOnlyList<string>> Joined,
    IReadOnlyList<string> Leaky
)
{
    /// <summary>Whether an isolation step between two nets could fail a good board.</summary>
    public bool MayConduct(string net, string other) =>
        Joined.Any(group => group.Contains(net) && group.Contains(other))
        || (Leaky.Contains(net) && Leaky.Contains(other));
}
