using System.Diagnostics;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// Saves, kills the service at a random moment, inspects every destination, starts it again and waits for that save.
/// </summary>
internal static class KillTrial
{
    private const string Design = "board";
    private const string Staging = ".tbridge-staging";

    /// <summary>Each has a service of its own, and they share the kills. Most of one's time is spent waiting.</summary>
    private const int Sites = 4;

    public static string Run(string program, int kills)
    {
        var sites = Enumerable
            .Range(0, Sites)
            .Select(site =>
                Pipeline.OwnThread.Run(() =>
                    RunSite(program, (kills + site) / Sites, new SeededRandom((ulong)site + 1))
                )
            )
            .ToList();
        var counts = sites.ConvertAll(site => site.GetAwaiter().GetResult());
        return $"""
            | Kills | In the middle of a delivery | Torn deliveries | Not finished by the next start |
            |---|---|---|---|
            | {kills} | {counts.Sum(site => site.Midway)} | {counts.Sum(site => site.Torn)} | {counts.Sum(site =>
                site.Lost
            )} |
            """;
    }

    private static (int Midway, int Torn, int Lost) RunSite(string program, int kills, SeededRandom random)
    {
        using var rig = new ServiceRig(
            program,
            ["probe-csv", "ipc356", "bist", "probe-csv.flat", "gencad.flat"],
            ServiceBenchmark.Hasty
        );
        Directory.CreateDirectory(rig[$"exports/{Design}"]);
        var folders = rig.Folders(Design).ToList();
        bool IsStaging() => folders.Any(folder => Directory.Exists(Path.Join(folder, Staging)));
        rig.Start();
        rig.Await(Design, Save(rig, 0));
        var watch = Stopwatch.StartNew();
        rig.Await(Design, Save(rig, 1));
        var cycle = watch.Elapsed;
        var (midway, torn, lost) = (0, 0, 0);
        for (var number = 2; number < kills + 2; number++)
        {
            var hash = Save(rig, number);

            // Writing takes a small part of the time, so every other kill waits for it to begin.
            if (number % 2 == 0)
            {
                rig.Until(() => folders.Any(IsStagingResults) || rig.IsDelivered(Design, hash), pollMilliseconds: 3);
            }

            Thread.Sleep((number % 2 == 0 ? TimeSpan.FromMilliseconds(20) : cycle * 1.2) * random.NextDouble());
            rig.Kill();
            midway += folders.Any(IsStagingResults) ? 1 : 0;
            torn += folders.All(IsWhole) ? 0 : 1;
            rig.Start();
            lost += rig.Until(() => rig.IsDelivered(Design, hash) && !IsStaging()) && folders.All(IsWhole) ? 0 : 1;
            if (number % 25 == 0)
            {
                Console.Error.WriteLine(
                    $"{number - 1} of this site's {kills} kills: {midway} midway, {torn} torn, {lost} not finished."
                );
            }
        }

        return (midway, torn, lost);
    }

    /// <summary>
    /// Saves a board whose pads lie elsewhere for each number, and gives its hash. It is tiny, since the delivery is on
    /// trial and every start has to plan it.
    /// </summary>
    private static string Save(ServiceRig rig, int number)
    {
        var pads =
            from net in Enumerable.Range(1, 5)
            from part in Enumerable.Range(1, 2)
            let x = (part * 9000) + number
            select $"327NET{net,-11}   J{part,-5}-{net,-4}       A01X+{x:000000}Y+{net * 2000:000000}X0800Y0950R000 S2\n";
        var path = rig[$"exports/{Design}/board.ipc"];
        File.WriteAllText(path, $"P  UNITS CUST 1\n{string.Concat(pads)}999\n");
        return ServiceRig.Hash(path);
    }

    /// <summary>A status is staged too, as when it turns to pending, but that is no delivery.</summary>
    private static bool IsStagingResults(string folder)
    {
        var staging = Path.Join(folder, Staging);
        try
        {
            return Directory.Exists(staging)
                && Directory
                    .EnumerateFiles(staging, "*", SearchOption.AllDirectories)
                    .Any(file => Path.GetFileName(file) != "status.json");
        }
        catch (DirectoryNotFoundException)
        {
            return false;
        }
    }

    /// <summary>
    /// All that the manifest lists is whole. Only a flat set may lack a manifest, and then it is not ready.
    /// </summary>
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
