using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// Reads the board of an IPC-2581 file in one pass. The schema puts dictionaries before layers, and those before steps.
/// </summary>
internal sealed class Ipc2581Reader(XmlCursor xml, string path, bool wantsCopper)
{
    private readonly FigureReader _shapes = new(xml);
    private readonly LayerTable _layers = new(xml);
    private readonly BomReader _bom = new(xml);
    private readonly List<StepReader> _steps = [];

    public DraftContent Read()
    {
        xml.MoveToRoot();
        var revision = xml["revision"];
        ReadSections();
        xml.MoveToEnd();

        List<Finding> findings = [];
        var steps = new StepChoice(_steps.ConvertAll(reader => reader.Step), path, findings);
        StepReader ReaderOf(LayoutStep step) => _steps.First(reader => reader.Name == step.Name);
        var board = ReaderOf(steps.Board);
        var draft = board.Finish(_bom).ToDraft(path, findings) with
        {
            Outline = board.Outline,
            Panel = steps.Panel(step => ReaderOf(step).Outline),
        };
        return new DraftContent($"IPC-2581 {revision}".TrimEnd(), draft) { Findings = findings };
    }

    private void ReadSections()
    {
        foreach (var name in xml.Children())
        {
            switch (name)
            {
                case "Content" or "Ecad" or "CadData":
                    ReadSections();
                    break;
                case "Bom":
                    _bom.ReadBom();
                    break;
                case "Avl":
                    _bom.ReadVendorList();
                    break;
                case "CadHeader":
                    xml.ReadUnits();
                    break;
                case "Layer":
                    _layers.ReadLayer();
                    break;
                case "Step":
                    _steps.Add(new StepReader(xml, _shapes, _layers, wantsCopper));
                    _steps[^1].Read();
                    break;
                default:
                    _shapes.ReadDictionary(name);
                    break;
            }
        }
    }
}
