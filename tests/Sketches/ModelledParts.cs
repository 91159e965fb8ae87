using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;

namespace ToolchainBridge.Sketches;

internal static class ModelledParts
{
    /// <summary>Adds a part with a model of its own.</summary>
    /// <param name="pins">With blanks between them, each as ROLE=NET, or as ROLE alone on a net of that name.</param>
    public static Sketch Model(
        this Sketch sketch,
        string reference,
        PartKind kind,
        string pins,
        PartFacts? facts = null
    )
    {
        var wiring = pins.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pin => pin.Split('=')).ToList();
        var roles = wiring
            .Index()
            .GroupBy(pin => pin.Item[0], pin => pin.Index + 1)
            .ToDictionary(role => role.Key, role => string.Join(' ', role));
        var model = new PartModel
        {
            Name = $"model-{reference}",
            Kind = kind,
            Facts = facts ?? new PartFacts(),
            Packages = [new PartPackage { Name = "PACK", Pins = roles }],
        };
        sketch.Library = sketch.Library.With([("own.json", new PartModelFile { Models = [model] })]);
        return sketch
            .Part(reference, "", [.. wiring.Select(pin => pin[^1])])
            .With(settings =>
                settings with
                {
                    Models = new Dictionary<string, string>(settings.Models) { [reference] = $"{model.Name}/PACK" },
                }
            );
    }

    /// <summary>"A0 A1 A2" for a stem and a count.</summary>
    public static string Bus(string stem, int count) =>
        string.Join(' ', Enumerable.Range(0, count).Select(bit => $"{stem}{bit}"));
}
