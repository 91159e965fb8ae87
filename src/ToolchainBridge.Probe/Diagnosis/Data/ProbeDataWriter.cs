using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>
/// Writes what <see cref="ProbeData"/> reads. A route does not depend on tracks or tented vias, so they are left out, and
/// moving them makes no tester reload. The bare-board program does, and its data holds the tracks to show where a short may be.
/// </summary>
internal static class ProbeDataWriter
{
    private const int FingerprintDigits = 16;

    public static string Write(ProbePlan plan, BoardParts parts, NetTargets targets, ProbeSettings settings)
    {
        var all = targets.Nets.SelectMany(targets.All).Where(pad => pad.IsTerminal || pad.Reach != Sides.None).ToList();
        var indexOf = all.Index().DistinctBy(pad => pad.Item.Whole).ToDictionary(pad => pad.Item.Whole, pad => pad.Index);
        int IndexOf(ProbeStop stop) => indexOf[stop.WholePad ?? stop.Pad];

        var limits = settings.Program;
        var stops = plan.Routes.SelectMany(route => route.Stops, (route, stop) => (route.Side, Stop: stop)).ToList();
        var screen = stops.Where(at => at.Stop.Second is null).Select(at => new StoredProbeStep(IndexOf(at.Stop), Route: at.Side));
        var pairs = stops
            .Where(at => at.Stop.Second is not null)
            .Select(at => new StoredProbeStep(IndexOf(at.Stop), IndexOf(at.Stop.Second!), at.Side, limits.ContinuityOhms));
        var program = (plan.Program?.Steps ?? []).Select(step => new StoredProbeStep(
            IndexOf(step.First),
            IndexOf(step.Second),
            LimitOhms: step.LimitOhms
        ));

        var pads = all.ConvertAll(PadOf);
        var retest = RulesOf(plan, parts, targets, settings);
        var copper = plan.Mode == ProbeMode.BareBoard ? targets.Board.Copper : null;
        return VersionedJson.Write(
            new StoredProbeData(StoredProbeData.CurrentVersion, Fingerprint(new { pads, screen }), retest, pads, [.. screen], [.. pairs, .. program])
            {
                Layers = copper?.Layers ?? [],
                Tracks = [.. (copper?.Tracks ?? []).Where(track => track.Net is not null).Select(TrackOf).OrderBy(OrderOf)],
            }
        );
    }

    private static string Fingerprint<T>(T content) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(VersionedJson.Write(content))))[..FingerprintDigits];

    private static RetestRules RulesOf(ProbePlan plan, BoardParts parts, NetTargets targets, ProbeSettings settings)
    {
        // Parts conduct between nets, so an assembled board is retested for a bridge of solder and not for leakage.
        var (prober, limits) = (Prober.Of(settings, plan.Machine), settings.Program);
        var goodBoard = plan.Assembled
            ? new BridgeSteps(parts, targets, prober, settings).GoodBoard()
            : new ResistanceBound(targets.Nets, supplies: [], targets.Parts(parts).SelectMany(Conductors.Copper), limits.IsolationOhms);
        return new RetestRules(
            plan.Machine,
            plan.Frame,
            prober.IsDoubleSided,
            plan.Assembled,
            limits.ContinuityOhms,
            plan.Assembled ? limits.BridgeOhms : limits.IsolationOhms,
            [.. targets.Nets.GroupBy(goodBoard.GroupOf, (_, nets) => nets.ToList()).Where(nets => nets.Count > 1)],
            [.. targets.Nets.Where(goodBoard.IsLeaky)]
        );
    }

    private static StoredTrack TrackOf(Track track) =>
        new(track.Net!, track.Layer, [.. track.Path.SelectMany(point => new[] { Math.Round(point.X, 3), Math.Round(point.Y, 3) })]);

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
