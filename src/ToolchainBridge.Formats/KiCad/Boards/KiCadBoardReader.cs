using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Reads a <c>.kicad_pcb</c> file of KiCad 4 or later in one forward pass.</summary>
internal sealed class KiCadBoardReader
{
    private readonly SourceText _source;
    private readonly SExpressionScanner _scanner;
    private readonly BoardContext _context;
    private readonly CopperReader? _copper;
    private readonly List<PartDraft> _parts = [];
    private readonly List<Pad> _vias = [];
    private readonly List<List<Point>> _edges = [];
    private readonly List<string> _variants = [];

    public KiCadBoardReader(SourceText source, bool wantsCopper)
    {
        _source = source;
        _scanner = new SExpressionScanner(source);
        _context = new BoardContext(new BoardValues(source, _scanner));
        _copper = wantsCopper ? new CopperReader(_scanner, _context) : null;
    }

    public DraftContent Read(CancellationToken cancellation)
    {
        try
        {
            _scanner.OpenRoot("kicad_pcb");
            while (_scanner.OpenKnown(out var keyword))
            {
                cancellation.ThrowIfCancellationRequested();
                ReadItem(keyword);
            }

            _scanner.ExpectEnd();
        }
        catch (InputException bad)
            when (bad.Findings is [{ Code: "kicad.syntax" } cause] && NewerBoards.MayDiffer(_context.Version))
        {
            throw NewerBoards.Unreadable(_context.Version, cause);
        }

        var draft = new BoardDraft(_source.Path, _parts)
        {
            LoosePads = _vias,
            Outline = Polygons.Chain(_edges.Select(edge => edge.ConvertAll(_context.ToBoard))),
            Copper = _copper?.ToCopper(),
            PageOrigin = _context.Origin,
            ListedVariants = _variants,
        };
        List<Finding> findings = [.. NewerBoards.Check(_context.Version, draft), .. _context.Values.Findings];
        if (_copper is { UnfilledZones: > 0 and var unfilled })
        {
            var message =
                $"The board was saved with {Prose.Count(unfilled, "unfilled zone")}, "
                + "whose copper is therefore unknown.";
            const string Remedy = "Fill all zones in KiCad, and save the board.";
            findings.Add(
                new Finding(Severity.Warning, "kicad.unfilled-zones", message) { File = _source.Path, Remedy = Remedy }
            );
        }

        return new DraftContent($"KiCad board, file version {_context.Version}", FlatPanel.Fold(draft, findings))
        {
            Findings = findings,
        };
    }

    private void ReadItem(string keyword)
    {
        switch (keyword)
        {
            case "version":
                _context.ReadVersion(_scanner);
                break;
            case "layers":
                _context.ReadLayers(_scanner);
                break;
            case "setup" when _parts.Count + _vias.Count > 0:
                throw _scanner.Error("The board's setup comes after the footprints or vias that depend on it.");
            case "setup":
                _context.ReadSetup(_scanner);
                break;
            case "variants":
                _variants.AddRange(VariantReader.ReadNames(_scanner, _context.Values));
                break;
            case "net":
                _context.ReadNet(_scanner);
                break;
            case "footprint" or "module":
                _parts.Add(new FootprintReader(_scanner, _context, _copper).Read(_edges));
                break;
            case "via":
                _vias.Add(new PadReader(_scanner, _context).ReadVia(_copper));
                break;
            case "segment" or "arc" when _copper is not null:
                _copper.Add(new DrawingReader(_scanner, _context).Read(keyword));
                break;
            case "zone" when _copper is not null:
                _copper.ReadZone().ForEach(fill => _copper.Add(fill));
                break;
            case var _ when DrawingReader.IsShape(keyword):
                ReadShape(keyword);
                break;
            default:
                _scanner.Close();
                break;
        }
    }

    private void ReadShape(string keyword)
    {
        var layer = DrawingReader.PeekLayer(_scanner);
        if (layer == "Edge.Cuts")
        {
            _edges.Add(new DrawingReader(_scanner, _context).Read(keyword).Points);
        }
        else if (_copper is not null && _context.CopperSides(layer) is not null)
        {
            _copper.Add(new DrawingReader(_scanner, _context).Read(keyword));
        }
        else
        {
            _scanner.Close();
        }
    }
}
