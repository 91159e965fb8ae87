using ToolchainBridge.Designs;

namespace ToolchainBridge.History;

/// <summary>A summary of one run's nets and coverage, from which a later run works out what has changed.</summary>
internal sealed record BoardSummary(int Total, int Covered, IReadOnlyList<BoardSummary.NetSummary> Nets)
{
    /// <summary>Null, like <see cref="ProvedJoints"/>, where version 1 of the database stored the summary.</summary>
    public ScanFigures? Figures { get; init; }

    /// <summary>Each as <c>U1.17</c>.</summary>
    public IReadOnlyList<string>? ProvedJoints { get; init; }

    public static BoardSummary Of(DesignResults results)
    {
        var coverage = DesignCoverage.Of(results);
        var nets = results.Board.Nets.Zip(coverage.Nets, (net, found) =>
            new NetSummary(
                net.Name,
                string.Join(' ', net.Pins.Select(pin => pin.ToString()).Order(StringComparer.Ordinal)),
                (int)found.Scan,
                (int)found.Probe,
                (int)found.Bist
            )
        );
        return new BoardSummary(
            coverage.Total,
            coverage.Covered,
            [.. nets.OrderBy(net => net.Name, StringComparer.Ordinal)]
        )
        {
            Figures = ScanFigures.Of(coverage),
            ProvedJoints =
            [
                .. results.Scan.Joints.Where(joint => joint.IsProved).Select(joint => $"{joint.Part}.{joint.Pin}"),
            ],
        };
    }

    /// <summary>A net's pins, and the <see cref="Faults"/> that each test finds on it.</summary>
    internal sealed record NetSummary(string Name, string Pins, int Scan, int Probe, int Bist);
}
