using System.Globalization;
using ToolchainBridge.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(IBenchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type))
    .ToDictionary(benchmark => benchmark.Name);
if (args.Length == 0 || !benchmarks.TryGetValue(args[0], out var chosen))
{
    Console.Error.WriteLine($"Name a benchmark: {string.Join(", ", benchmarks.Keys.Order())}");
    return 2;
}

await chosen.RunAsync(args[1..], Console.Out);
return 0;
