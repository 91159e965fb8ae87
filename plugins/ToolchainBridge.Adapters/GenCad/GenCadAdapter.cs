using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.GenCad;

internal sealed class GenCadAdapter : Adapter<GenCadOptions>
{
    public override string Name => "gencad";

    public override string Description =>
        "The board's parts, pads and signals as GenCAD 1.4, for a tester's CAD converter.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        GenCadOptions options,
        CancellationToken cancellation
    )
    {
        if (results.Board.Pads.Count == 0)
        {
            yield break;
        }

        var units = new GenCadUnits(options.Units);
        var names = new GenCadNames(results.Board);
        var padstacks = new GenCadPadstacks(results.Board.Pads, units);
        var parts = new GenCadParts(results, names, padstacks, units);
        var signals = new GenCadSignals(
            results.Board,
            options.Probes ? ProbePoint.AllOf(results.Probe) : [],
            names,
            padstacks,
            units
        );

        // KiCad's order. Empty sections stay, since some readers insist on each.
        IEnumerable<string> lines =
        [
            .. Section("HEADER", Header(results.Name, units)),
            .. Section("BOARD", results.Board.Outline.SelectMany(units.Lines)),
            .. Section("PADS", padstacks.Pads()),
            .. Section("PADSTACKS", padstacks.Stacks()),
            .. Section("ARTWORKS", []),
            .. Section("SHAPES", parts.Shapes()),
            .. Section("COMPONENTS", parts.Components()),
            .. Section("DEVICES", parts.Devices()),
            .. Section("SIGNALS", signals.Signals()),
            .. Section("TRACKS", []),
            .. Section("ROUTES", signals.Routes()),
            .. Section(
                "MECH",
                results
                    .Board.Pads.Where(pad => pad is { Pin: null, Net: null, Drill: > 0 })
                    .Select(pad => $"HOLE {units.Of(pad.Position)} {units.Of(pad.Drill)}")
            ),
        ];
        yield return OutputFile.Text("board.cad", string.Join('\n', lines));
    }

    private static IEnumerable<string> Section(string name, IEnumerable<string> records) =>
        [$"${name}", .. records, $"$END{name}", ""];

    private static IEnumerable<string> Header(string design, GenCadUnits units) =>
        [
            "GENCAD 1.4",
            "USER \"ToolchainBridge\"",
            $"DRAWING {GenCadNames.Quote(design)}",
            "REVISION \"\"",
            $"UNITS {units.Name}",
            "ORIGIN 0 0",
            "INTERTRACK 0",
        ];
}
