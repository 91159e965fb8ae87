using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>
/// Writes what <see cref="ProbeData"/> reads. A route does not depend on tracks or tented vias, so they are left out,
/// and moving them makes no tester reload. The bare-board program does depend on them, so its data holds the tracks,
/// which show where a short may be.
/// </summary>
internal static class ProbeDataWriter
{
    private const int FingerprintDigits = 16;

    /// <param name="bridges">The steps for solder bridges; null for a bare board.</param>
    public static string Write(ProbePlan plan, NetTargets targets, ProbeSettings settings, BridgeSteps? bridges)
    {
        var all = targets.Nets.SelectMany(targets.All).Where(pad => pad.IsTerminal || pad.Reach != Sides.None).ToList();
        var indexOf = all.Index()
            .DistinctBy(pad => pad.Item.Whole)
            .ToDictionary(pad => pad.Item.Whole, pad => pad.Index);
        int IndexOf(ProbeStop stop) => indexOf[stop.WholePad ?? stop.Pad];

        List<StoredProbeStep> screen = [];
        List<StoredProbeStep> resistances = [];
        foreach (var route in plan.Routes)
        {
            foreach (var stop in route.Stops)
            {
                if (stop.Second is { } second)
                {
                    resistances.Add(new(IndexOf(stop), IndexOf(second), route.Side, settings.Program.ContinuityOhms));
                }
                else
                {
                    screen.Add(new(IndexOf(stop), Route: route.Side));
                }
            }
        }

        foreach (var step in plan.Program?.Steps ?? [])
        {
            resistances.Add(new(IndexOf(step.First), IndexOf(step.Second), LimitOhms: step.LimitOhms));
        }

        var pads = all.ConvertAll(PadOf);
        var fingerprint = Fingerprint(new { pads, screen });
        var retest = RulesOf(plan, targets, settings, bridges);
        var copper = plan.Mode == ProbeMode.BareBoard ? targets.Board.Copper : null;
        var tracks = (copper?.Tracks ?? []).Where(track => track.Net is not null).Select(TrackOf);
        return VersionedJson.Write(
            new StoredProbeData(StoredProbeData.CurrentVersion, fingerprint, retest, pads, screen, resistances)
            {
                Layers = copper?.Layers ?? [],
                Tracks = [.. tracks.OrderBy(OrderOf)],
            }
        );
    }

    private static string Fingerprint<T>(T content) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(VersionedJson.Write(content))))[
            ..FingerprintDigits
        ];

    private static RetestRules RulesOf(ProbePlan plan, NetTargets targets, ProbeSettings settings, BridgeSteps? bridges)
    {
        var limits = settings.Program;
        var netTies = targets.Parts.Recognised.SelectMany(Conductors.Copper);
        var goodBoard = bridges?.GoodBoard
            ?? new ResistanceBound(targets.Nets, supplies: [], netTies, limits.IsolationOhms);
        var groups = targets.Nets.GroupBy(goodBoard.GroupOf, (_, nets) => nets.ToList());

        // Parts conduct between nets, so an assembled board is retested for a bridge of solder and not for leakage.
        return new RetestRules(
            plan.Machine,
            plan.Frame,
            Prober.Of(settings, plan.Machine).IsDoubleSided,
            plan.Assembled,
            limits.ContinuityOhms,
            IsolationOhms: plan.Assembled ? limits.BridgeOhms : limits.IsolationOhms,
            Joined: [.. groups.Where(nets => nets.Count > 1)],
            Leaky: [.. targets.Nets.Where(goodBoard.IsLeaky)]
        );
    }

    private static StoredTrack TrackOf(Track track) =>
        new(
            track.Net!,
            track.Layer,
            [.. track.Path.SelectMany(point => new[] { Math.Round(point.X, 3), Math.Round(point.Y, 3) })]
        );

    /// <summary>By place, so that the order of a file's items changes nothing.</summary>
    private static (int, double, double, double, double) OrderOf(StoredTrack track) =>
        (track.Layer, track.Path[0], track.Path[1], track.Path[^2], track.Path[^1]);

    private static TestPad PadOf(PadTarget target)
    {
        var pad = target.Whole;
        return new TestPad(pad.Net!, pad.Position)
        {
            Part = pad.Part,
            Pin = pad.Pin,
            IsVia = !target.IsTerminal,
            Copper = pad.Copper | pad.Access,
            Reach = target.Reach,
            Spot = target.Pad.Position == pad.Position ? null : target.Pad.Position,
            Copy = pad.Copy,
        };
    }
}
