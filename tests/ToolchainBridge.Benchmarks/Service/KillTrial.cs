using System.Diagnostics;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>Saves, kills the service at a random moment, inspects every destination, starts it again and waits for that save.</summary>
internal static class KillTrial
{
    private const string Staging = ".tbridge-staging";

    public static string Run(string program, int kills)
    {
        using var rig = new ServiceRig(program, ["svf", "probe-csv", "bist", "svf.flat", "probe-csv.flat"], ServiceBenchmark.Hasty);
        rig.Add("trio", ServiceBenchmark.Sample);
        var folders = rig.Folders("trio").ToList();
        bool IsStaging() => folders.Any(folder => Directory.Exists(Path.Join(folder, Staging)));
        rig.Start();
        rig.Await("trio", rig.EditSample(0));
        var watch = Stopwatch.StartNew();
        rig.Await("trio", rig.EditSample(1));
        var (cycle, random) = (watch.Elapsed, new SeededRandom(1));
        var (midway, torn, lost) = (0, 0, 0);
        for (var number = 2; number < kills + 2; number++)
        {
            var hash = rig.EditSample(number);

            // Writing takes a small part of the time, so every other kill waits for it to begin.
            if (number % 2 == 0)
            {
                rig.Until(() => IsStaging() || rig.IsDelivered("trio", hash), pollMilliseconds: 1);
            }

            Thread.Sleep((number % 2 == 0 ? TimeSpan.FromMilliseconds(20) : cycle * 1.2) * random.NextDouble());
            rig.Kill();
            midway += IsStaging() ? 1 : 0;
            torn += folders.All(IsWhole) ? 0 : 1;
            rig.Start();
            lost += rig.Until(() => rig.IsDelivered("trio", hash) && !IsStaging()) && folders.All(IsWhole) ? 0 : 1;
        }

        return $"""
            | Kills | In the middle of a delivery | Torn deliveries | Not finished by the next start |
            |---|---|---|---|
            | {kills} | {midway} | {torn} | {lost} |
            """;
    }

    /// <summary>All that the manifest lists is whole. Only a flat set may lack a manifest, and then it is not ready.</summary>
    private static bool IsWhole(string folder)
    {
        var ready = Path.Join(folder, "ready");
        if (ServiceRig.Json(folder, "manifest.json") is not { } manifest)
        {
            return Path.GetDirectoryName(folder).EndsWith(".flat", StringComparison.Ordinal) && !File.Exists(ready);
        }

        return (!File.Exists(ready) || File.ReadAllText(ready).Trim() == (string)manifest["revision"])
            && manifest["files"]
                .AsArray()
                .All(file =>
                    Path.Join(folder, (string)file["path"]) is var path
                    && File.Exists(path)
                    && ServiceRig.Hash(path) == (string)file["sha256"]
                );
    }
}
