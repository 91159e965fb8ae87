using System.Collections.Concurrent;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>Says how a machine's probes can stand on two pads at once.</summary>
/// <param name="isDoubleSided">
/// Whether it has two probes on each side. If not, it has two in all, and the board is turned over.
/// </param>
internal sealed class Prober(ProbeMachine machine, ProbeFrame frame, bool isDoubleSided)
{
    private static readonly (Sides One, Sides Other)[] SidesByPreference =
    [
        (Sides.Top, Sides.Top),
        (Sides.Bottom, Sides.Bottom),
        (Sides.Top, Sides.Bottom),
        (Sides.Bottom, Sides.Top),
    ];

    private readonly BoardPlacement _top = new(frame, Sides.Top);
    private readonly BoardPlacement _bottom = new(frame, Sides.Bottom);
    private readonly ConcurrentDictionary<PadTarget, ProbeStop> _topStops = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<PadTarget, ProbeStop> _bottomStops = new(ReferenceEqualityComparer.Instance);

    public ProbeMachine Machine => machine;

    public ProbeFrame Frame => frame;

    public bool IsDoubleSided => isDoubleSided;

    /// <exception cref="InputException">
    /// The settings both turn the board over and probe its two sides at once.
    /// </exception>
    public static Prober Of(ProbeSettings settings, ProbeMachine machine)
    {
        var turnsOver = settings.Frame.MirrorBottom || settings.Frame.BottomOrigin is not null;
        return turnsOver && settings.Program.DoubleSided == true
            ? throw new InputException(ProbeFindings.TurnedAndDoubleSided)
            : new Prober(machine, settings.Frame, settings.Program.DoubleSided ?? !turnsOver);
    }

    public bool CanTouch(PadTarget one, PadTarget other) =>
        (isDoubleSided && (one.Reach | other.Reach) == Sides.Both)
        || (one.SharesSideWith(other) && AreApart(one, other));

    public bool CanTouch(IReadOnlyList<PadTarget> one, IReadOnlyList<PadTarget> other) =>
        one.Any(a => other.Any(b => CanTouch(a, b)));

    /// <summary>
    /// The ways to make a measurement on two pads. To a double-sided prober the sides cost alike, so one way is enough.
    /// </summary>
    /// <param name="facingUp">The sides that may be up. A double-sided prober has the top up throughout.</param>
    public IEnumerable<PadChoice> Choices(
        Measurement measurement,
        PadTarget one,
        PadTarget other,
        Sides facingUp = Sides.Both
    )
    {
        foreach (var (oneSide, otherSide) in SidesByPreference)
        {
            var up = isDoubleSided ? Sides.Top : oneSide;
            var isClear = oneSide == otherSide ? AreApart(one, other) : isDoubleSided;
            if (!isClear || !facingUp.HasFlag(up) || !one.Reach.HasFlag(oneSide) || !other.Reach.HasFlag(otherSide))
            {
                continue;
            }

            // The left probe takes the pad further left. Of two pads in one column, it may take either.
            var oneStop = Stop(one, up);
            var otherStop = Stop(other, up);
            if (oneStop.MachinePosition.X <= otherStop.MachinePosition.X)
            {
                var step = new ProbeStep(
                    measurement.Test,
                    measurement.LimitOhms,
                    oneStop,
                    oneSide,
                    otherStop,
                    otherSide
                );
                yield return new PadChoice(one, other, ProbeConfiguration.At(step, up));
            }

            if (otherStop.MachinePosition.X <= oneStop.MachinePosition.X)
            {
                var step = new ProbeStep(
                    measurement.Test,
                    measurement.LimitOhms,
                    otherStop,
                    otherSide,
                    oneStop,
                    oneSide
                );
                yield return new PadChoice(other, one, ProbeConfiguration.At(step, up));
            }

            if (isDoubleSided)
            {
                yield break;
            }
        }
    }

    /// <summary>Whether a pad can be touched while a side is up.</summary>
    public bool Reaches(PadTarget pad, Sides facingUp) => isDoubleSided || pad.Reach.HasFlag(facingUp);

    public ProbeStop Stop(PadTarget pad, Sides facingUp) =>
        facingUp == Sides.Top
            ? _topStops.GetOrAdd(pad, static (target, placement) => target.StopIn(placement), _top)
            : _bottomStops.GetOrAdd(pad, static (target, placement) => target.StopIn(placement), _bottom);

    private bool AreApart(PadTarget one, PadTarget other) => one.DistanceTo(other) >= machine.Clearance;
}
