namespace ToolchainBridge.Benchmarks;

/// <summary>
/// One topic of docs/benchmarks.md. It measures the product beside a peer or baseline, and prints Markdown tables.
/// </summary>
internal interface IBenchmark
{
    string Name { get; }

    Task RunAsync(string[] arguments, TextWriter output);
}
