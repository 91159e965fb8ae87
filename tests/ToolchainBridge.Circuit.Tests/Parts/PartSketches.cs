using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Circuit.Tests.Parts;

internal static class PartSketches
{
    /// <summary>
    /// Adds a part whose pins have no names or types, each on a net of its own that also goes to a test point.
    /// </summary>
    public static Sketch Package(
        this Sketch sketch,
        string reference,
        string value,
        int pins,
        int ground = 0,
        int supply = 0
    )
    {
        string[] nets =
        [
            .. Enumerable
                .Range(1, pins)
                .Select(pin =>
                    pin == ground ? "GND"
                    : pin == supply ? "+3V3"
                    : $"N{pin}"
                ),
        ];
        return sketch.Part(reference, value, nets).Loaded(nets);
    }

    /// <summary>
    /// Adds a part with named pins. Each is "name", or "name:Type", on a net that is named for its number.
    /// </summary>
    public static Sketch Symbol(this Sketch sketch, string reference, string value, string pins)
    {
        var fields = pins.Split(' ').Select(pin => pin.Split(':')).ToList();
        string[] wired = [.. fields.Select((pin, i) => $"N{i + 1}:{pin.ElementAtOrDefault(1) ?? "Unknown"}:{pin[0]}")];
        return sketch.Part(reference, value, wired);
    }

    public static Sketch Footprint(this Sketch sketch, string reference, string footprint) =>
        sketch.Change(reference, part => part with { Footprint = footprint });

    public static Sketch Own(this Sketch sketch, params PartModel[] models)
    {
        sketch.Library = sketch.Library.With([("own.json", new PartModelFile { Models = models })]);
        return sketch;
    }

    public static Sketch Declare(this Sketch sketch, string key, string model) =>
        sketch.With(settings =>
            settings with
            {
                Models = new Dictionary<string, string>(settings.Models) { [key] = model },
            }
        );

    public static BoardParts Parts(this Sketch sketch) =>
        BoardParts.Of(sketch.Board(), sketch.AllSettings, sketch.Library);

    /// <summary>The roles of some pins, with blanks between them and "-" for none.</summary>
    public static string RolesOf(this RecognisedPart part, params int[] pins) =>
        string.Join(' ', pins.Select(pin => part.Roles.TryGetValue($"{pin}", out var role) ? role.ToString() : "-"));

    /// <param name="pins">With commas between them, each as ROLE=NUMBERS.</param>
    public static PartPackage Pinout(string name, string pins) => new() { Name = name, Pins = Pairs(pins) };

    /// <summary>Reads "a=b,c=d".</summary>
    public static Dictionary<string, string> Pairs(string text) =>
        text.Split(',').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    private static Sketch Loaded(this Sketch sketch, string[] nets) =>
        sketch.Part($"TP{sketch.Board().Parts.Count}", "", nets);
}
