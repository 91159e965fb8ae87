namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>The receiver of a clock or strobe pair. It gives noise unless the halves are at opposite levels.</summary>
internal sealed class DifferentialInput(RoleInput[] halves)
{
    public bool? Level { get; private set; }

    /// <summary>
    /// Reads the pair again. True for an edge to <see cref="Level"/>, false for none, and null for noise.
    /// </summary>
    public bool? Sample()
    {
        var last = Level;
        var all = halves.All().Level;
        var any = halves.Any().Level;
        Level = all == any ? all : null;
        return last ^ Level;
    }
}
