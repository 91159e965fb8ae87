namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// <c>service PROGRAM latency DESIGN</c>, or <c>service PROGRAM idle|memory|kills [COUNT]</c>, from the repository's
/// root. PROGRAM is a published tbridge.
/// </summary>
internal sealed class ServiceBenchmark : IBenchmark
{
    public const string Sample = "samples/trio";
    public const string Hasty = "\"settleSeconds\": 0.1,";

    public static readonly string[] Usual = ["svf", "probe-csv", "bist", "report"];

    private static readonly TimeSpan IdleTime = TimeSpan.FromMinutes(2);

    public string Name => "service";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        int Count(int usual) => arguments.Length > 2 ? int.Parse(arguments[2], provider: null) : usual;
        var program = arguments.Length > 0 ? Path.GetFullPath(arguments[0]) : "";
        return output.WriteLineAsync(
            arguments switch
            {
                [_, "latency", var design] => LatencyTrial.Run(program, design),
                [_, "idle", ..] => Idle(program, Count(1000)),
                [_, "memory", ..] => Memory(program, Count(1000)),
                [_, "kills", ..] => KillTrial.Run(program, Count(1000)),
                _ => "Give a published tbridge, then: latency DESIGN, idle [COUNT], memory [COUNT] or kills [COUNT].",
            }
        );
    }

    /// <summary>Processor time while nothing changes, beside that of a second service with nothing to watch.</summary>
    private static string Idle(string program, int designs)
    {
        using ServiceRig full = new(program, Usual[..3]),
            empty = new(program, Usual[..3]);
        var names = Enumerable.Range(0, designs).Select(number => $"design{number}").ToList();
        names.ForEach(name => full.Add(name, Sample));
        var hash = names.ConvertAll(name => full.EditSample(0, name))[0];
        empty.Start();
        full.Start();
        while (!names.All(name => full.IsDelivered(name, hash)) && !full.Service.HasExited)
        {
            Thread.Sleep(TimeSpan.FromSeconds(5));
        }

        // The runtime goes on compiling what the first deliveries made hot.
        Thread.Sleep(TimeSpan.FromSeconds(45));
        var (fullBefore, emptyBefore) = (full.Service.TotalProcessorTime, empty.Service.TotalProcessorTime);
        Thread.Sleep(IdleTime);
        string Row(int count, ServiceRig rig, TimeSpan before) =>
            $"| {count:N0} | {100 * ((rig.Service.TotalProcessorTime - before) / IdleTime):0.00}% | "
            + $"{Megabytes(rig):0} MB |";
        return $"""
            | Idle designs | Share of a core, over {IdleTime.TotalMinutes} minutes | Resident memory |
            |---|---|---|
            {Row(0, empty, emptyBefore)}
            {Row(designs, full, fullBefore)}
            """;
    }

    private static string Memory(string program, int regenerations)
    {
        using var rig = new ServiceRig(program, Usual, Hasty);
        rig.Add("trio", Sample);
        rig.Start();
        var samples = Enumerable
            .Range(1, regenerations)
            .Select(number =>
            {
                rig.Await("trio", rig.EditSample(number));
                return (Number: number, Megabytes: Megabytes(rig), Handles: rig.Service.HandleCount);
            });
        var rows = samples
            .Chunk(Math.Max(1, regenerations / 5))
            .Select(chunk =>
                $"| {chunk[0].Number} to {chunk[^1].Number} | {chunk.Average(sample => sample.Megabytes):0} MB "
                + $"| {chunk.Max(sample => sample.Megabytes):0} MB | {chunk.Max(sample => sample.Handles)} |"
            );
        return "| Regenerations | Resident memory, mean | Most | Open handles, most |\n|---|---|---|---|\n"
            + $"{string.Join('\n', rows)}";
    }

    private static double Megabytes(ServiceRig rig)
    {
        rig.Service.Refresh();
        return rig.Service.WorkingSet64 / 1048576.0;
    }
}
