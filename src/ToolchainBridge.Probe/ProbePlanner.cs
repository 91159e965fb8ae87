using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe;

/// <summary>Plans the flying-probe routes of a board.</summary>
public static class ProbePlanner
{
    public static ProbePlan Plan(
        Board board, ProbeSettings settings, ProbeMachine machine, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(1);
        return new ProbePlan { Mode = settings.Mode, Machine = machine, Frame = settings.Frame, Nets = [.. board.Nets.Select(net => new ProbeNet(net.Name))] };
    }
}
