namespace ToolchainBridge.Adapters.ProbeCsv;

internal enum ProbeCsvFrame
{
    Machine,
    Board,
}
