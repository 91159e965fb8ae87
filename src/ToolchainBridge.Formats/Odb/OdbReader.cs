using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>Reads the board of an ODB++ job.</summary>
internal sealed class OdbReader(OdbJob job, bool wantsCopper)
{
    private readonly List<Finding> _findings = [];
    private readonly OdbSymbols _symbols = new(job);

    public DraftContent Read()
    {
        var matrix = new OdbMatrix(job.Require("matrix/matrix"));
        var infoRecords = job.Open("misc/info");
        var version = OdbBlock.Read(infoRecords)["ODB_VERSION_MAJOR"];
        job.IsMetric = infoRecords?.IsMetric == true;

        var steps = new StepChoice(matrix.Steps.ConvertAll(ReadHeader), job.Path, _findings);
        var step = new OdbStep(job, steps.Board.Name, matrix, _symbols, wantsCopper);
        var draft = step.Read().ToDraft(job.Path, _findings) with
        {
            Outline = OutlineOf(steps.Board),
            Panel = steps.Panel(OutlineOf),
        };
        if (_symbols.Unknown.Count > 0)
        {
            var message =
                "The shapes of some symbols are not known, so their pads are not probed: "
                + $"{Prose.List(_symbols.Unknown)}.";
            _findings.Add(new Finding(Severity.Warning, "odb.unknown-symbol", message) { File = job.Path });
        }

        var writer = step.Source.Length > 0 ? $", from {step.Source}" : "";
        return new DraftContent($"ODB++ {version}".TrimEnd() + writer, draft) { Findings = _findings };
    }

    private LayoutStep ReadHeader(string name)
    {
        var header = OdbBlock.Read(job.Open($"steps/{name}/stephdr"));
        var repeats =
            from repeat in header.Blocks("STEP-REPEAT")
            select new StepRepeat(
                repeat["NAME"],
                repeat.Point("X", "Y"),
                repeat.Point("DX", "DY"),
                (int)repeat.Number("NX", 1),
                (int)repeat.Number("NY", 1),
                -repeat.Number("ANGLE", 0),
                repeat.Is("MIRROR", "YES") || repeat.Is("FLIP", "YES")
            );
        var hasParts =
            job.Has(OdbStep.ComponentsOf(name, Sides.Top)) || job.Has(OdbStep.ComponentsOf(name, Sides.Bottom));
        return new LayoutStep(name, hasParts, header.Point("X_DATUM", "Y_DATUM"), [.. repeats]);
    }

    private List<IReadOnlyList<Point>> OutlineOf(LayoutStep step) =>
        job.Open($"steps/{step.Name}/profile") is { } profile
            ? [.. new OdbFeatures(profile, _symbols).ReadAll().SelectMany(Edges)]
            : [];

    private static IEnumerable<IReadOnlyList<Point>> Edges(Feature feature) =>
        feature.Figure switch
        {
            Region region => region.Rings(),
            FigureGroup islands => islands.Members.SelectMany(Edges),
            _ => [],
        };
}
