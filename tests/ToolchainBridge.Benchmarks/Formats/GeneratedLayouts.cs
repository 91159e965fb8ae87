using System.Text;
using ToolchainBridge.Designs;
using static System.Globalization.CultureInfo;

namespace ToolchainBridge.Benchmarks.Formats;

/// <summary>
/// A four-layer board of eight-pin chips in rows. Each pin has a track of four pieces and every second one a via; each
/// chip has its own piece of an inner plane. There is no silkscreen or drawing, which make up much of a real export and
/// cost little to pass over.
/// </summary>
internal static class GeneratedLayouts
{
    private const int PinsOfChip = 8;
    private const int TrackPieces = 4;
    private const int PlaneCorners = 120;
    private static readonly string[] Copper = ["top", "in1", "in2", "bottom"];

    public static List<DesignFile> Odb(int chips)
    {
        string[] layers = [.. Copper, "smt", "drill"];
        var features = layers
            .Select(_ => new StringBuilder("UNITS=MM\n$0 rect1500x600\n$1 r600\n$2 r200\n@0 .drill\n"))
            .ToArray();
        var counts = new int[layers.Length];
        var eda = new StringBuilder($"UNITS=MM\nLYR {string.Join(' ', layers)}\n");
        var parts = new StringBuilder("UNITS=MM\n");
        void Add(int layer, string record)
        {
            features[layer].Append(record).Append('\n');
            eda.Append(InvariantCulture, $"FID C {layer} {counts[layer]++}\n");
        }

        for (var chip = 0; chip < chips; chip++)
        {
            var (left, y) = PlaceOf(chip);
            parts.Append(
                InvariantCulture,
                $"# CMP {chip}\nCMP 0 {left:F6} {y:F6} 0 N U{chip} SO8\nPRP Value 'LM358'\nPRP MPN 'LM358DR'\n"
                    + $"PRP Maker 'Some maker'\n"
            );
            for (var pin = 0; pin < PinsOfChip; pin++)
            {
                var x = left + pin;
                parts.Append(
                    InvariantCulture,
                    $"TOP {pin} {x:F6} {y:F6} 0 N {((chip * PinsOfChip) + pin) / 4} 0 {pin + 1}\n"
                );
                eda.Append(pin % 4 == 0 ? $"NET N{chip}_{pin / 4}\n" : "")
                    .Append(InvariantCulture, $"SNT TOP T {chip} {pin}\n");
                Array.ForEach([0, 4], layer => Add(layer, $"P {x:F6} {y:F6} 0 P 0 8 90"));
                eda.Append("SNT TRC\n");
                for (var piece = 0; piece < TrackPieces; piece++)
                {
                    Add(0, $"L {x:F6} {y + piece:F6} {x:F6} {y + piece + 1:F6} 2 P 0");
                }

                if (pin % 2 == 0)
                {
                    eda.Append("SNT VIA\n");
                    Array.ForEach([0, 1, 2, 3], layer => Add(layer, $"P {x:F6} {y + TrackPieces:F6} 1 P 0 8 0"));
                    Add(5, $"P {x:F6} {y + TrackPieces:F6} 2 P 0 8 0;0=2");
                }
            }

            eda.Append("SNT PLN S C 0\n");
            Add(
                1,
                $"S P 0\nOB {left:F6} {y:F6} I\n"
                    + $"{string.Concat(PlaneOf(chip).Select(at => $"OS {at.X:F6} {at.Y:F6}\n"))}OE\nSE"
            );
        }

        eda.Append("PKG SO8 1 0 -1 8 1\nRC 0 -1 8 2\n");
        static string Layer(string name, string type) => $"LAYER {{\nTYPE={type}\nNAME={name}\n}}\n";
        var copper = string.Concat(Copper.Select(name => Layer(name, "SIGNAL")));
        return
        [
            FileOf(
                "matrix/matrix",
                $"STEP {{\nNAME=pcb\n}}\n{Layer("smt", "SOLDER_MASK")}{copper}{Layer("drill", "DRILL")}"
            ),
            FileOf("steps/pcb/eda/data", eda),
            FileOf("steps/pcb/layers/comp_+_top/components", parts),
            .. layers.Zip(features, (name, text) => FileOf($"steps/pcb/layers/{name}/features", text)),
        ];
    }

    public static List<DesignFile> Ipc2581(int chips)
    {
        string[] layers = [.. Copper, "smt", "drill"];
        var features = layers.Select(_ => new StringBuilder()).ToArray();
        var parts = new StringBuilder();
        for (var chip = 0; chip < chips; chip++)
        {
            var (left, y) = PlaceOf(chip);
            parts.Append(
                InvariantCulture,
                $"<Component refDes='U{chip}' packageRef='SO8' layerRef='top'>\n<Location x='{left:F6}' y='{y:F6}'/>\n"
                    + $"</Component>\n"
            );
            for (var pin = 0; pin < PinsOfChip; pin++)
            {
                var (x, net) = (left + pin, $"N{chip}_{pin / 4}");
                void Add(int layer, string item) =>
                    features[layer].Append(InvariantCulture, $"<Set net='{net}'>\n{item}\n</Set>\n");
                string Pad(double up, string shape) =>
                    $"<Pad>\n<Location x='{x:F6}' y='{y + up:F6}'/>\n<StandardPrimitiveRef id='{shape}'/>\n";
                Array.ForEach([0, 4], layer =>
                    Add(layer, $"{Pad(0, "smd")}<PinRef componentRef='U{chip}' pin='{pin + 1}'/>\n</Pad>")
                );
                var track = Path(Enumerable.Range(0, TrackPieces + 1).Select(piece => (x, y + piece)));
                Add(0, $"<Features>\n<Polyline>\n{track}<LineDesc lineWidth='0.2'/>\n</Polyline>\n</Features>");
                if (pin % 2 == 0)
                {
                    Array.ForEach([0, 1, 2, 3], layer => Add(layer, $"{Pad(TrackPieces, "via")}</Pad>"));
                    Add(5, $"<Hole diameter='0.2' platingStatus='VIA' x='{x:F6}' y='{y + TrackPieces:F6}'/>");
                }
            }

            features[1]
                .Append(
                    InvariantCulture,
                    $"<Set>\n<Features>\n<Contour>\n<Polygon>\n{Path(PlaneOf(chip))}</Polygon>\n</Contour>\n"
                        + $"</Features>\n</Set>\n"
                );
        }

        var xml = $"""
            <IPC-2581 revision='C'><Content><DictionaryStandard units='MILLIMETER'>
            <EntryStandard id='smd'><RectCenter width='0.6' height='1.5'/></EntryStandard>
            <EntryStandard id='via'><Circle diameter='0.6'/></EntryStandard></DictionaryStandard></Content>
            <Ecad><CadHeader units='MILLIMETER'/><CadData><Layer name='smt' layerFunction='SOLDERMASK' side='TOP'/>
            {string.Concat(Copper.Select(name => $"<Layer name='{name}' layerFunction='SIGNAL' side='{name}'/>"))}
            <Layer name='drill' layerFunction='DRILL'/><Step name='pcb'>{parts}
            {string.Concat(
                layers.Zip(features, (name, sets) => $"<LayerFeature layerRef='{name}'>\n{sets}</LayerFeature>\n")
            )}
            </Step></CadData></Ecad></IPC-2581>
            """;
        return [FileOf("board.xml", xml)];
    }

    private static string Path(IEnumerable<(double X, double Y)> points) =>
        string.Concat(
            points.Select((at, i) => $"<{(i == 0 ? "PolyBegin" : "PolyStepSegment")} x='{at.X:F6}' y='{at.Y:F6}'/>\n")
        );

    private static (double X, double Y) PlaceOf(int chip) => (100.125 + (chip % 80 * 10), 100.375 + (chip / 80 * 7));

    private static IEnumerable<(double X, double Y)> PlaneOf(int chip) =>
        Enumerable
            .Range(0, PlaneCorners)
            .Select(corner => double.SinCosPi(2.0 * corner / PlaneCorners))
            .Select(turn => (PlaceOf(chip).X + 3 - (3 * turn.CosPi), PlaceOf(chip).Y + (3 * turn.SinPi)));

    private static DesignFile FileOf(string path, object text) => new(path, Encoding.UTF8.GetBytes(text.ToString()));
}
