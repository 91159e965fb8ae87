using System.Text.Json;
using ToolchainBridge.Adapters.Plugs;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan.Plugs;
using ToolchainBridge.Settings;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Loopback;

/// <summary>A plug as <c>loopback</c> prints and writes it.</summary>
internal static class PlugText
{
    public static string Summary(Plug plug)
    {
        var connectors = Prose.List(plug.Connectors.Select(part => part.Reference));
        var kept = plug.Wires.Count(wire => wire.IsKept);
        var keptText = kept > 0 ? Invariant($", {kept} kept from the settings") : "";
        var added = Prose.Count(plug.Wires.Count - kept, "new wire");
        var gain = Prose.Count(plug.Joints, "more joint");
        List<string> lines = [$"Plug for {connectors}: {added}{keptText}, {gain} proved."];
        if (plug.LeftOut.Count > 0)
        {
            lines.AddRange(["", "Left out:"]);
        }

        foreach (var pins in plug.LeftOut.GroupBy(pin => pin.Why, pin => pin.Pin.ToString()))
        {
            lines.Add($"  {Prose.List(pins)}: {pins.Key.Reason}. {pins.Key.Remedy}".TrimEnd());
        }

        if (plug.Wires.Count > kept)
        {
            lines.AddRange([
                "",
                "Once the plug is built, put this under \"scan\" in tbridge.json:",
                .. WiresSetting(plug),
            ]);
        }

        return string.Concat(lines.Select(line => FindingPrinter.Printable(line) + "\n"));
    }

    public static string Json(Plug plug) =>
        StrictJson.Write(
            new
            {
                Wires = plug.Wires.Select(Ends),
                plug.Joints,
                LeftOut = plug.LeftOut.Select(pin => new
                {
                    Pin = pin.Pin.ToString(),
                    pin.Pin.Net,
                    pin.Why.Code,
                    pin.Why.Reason,
                    pin.Why.Remedy,
                }),
                plug.Findings,
            }
        );

    /// <summary>A whole settings file, with nothing in it but the wires.</summary>
    public static string Settings(Plug plug)
    {
        string[] lines = ["{", "  \"scan\": {", .. WiresSetting(plug).Select(line => "    " + line), "  }", "}"];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    public static string Table(Plug plug) =>
        PlugSheet.Write(plug.Wires.Select(wire => (wire.From, wire.To, wire.Voltage, Note(wire))));

    /// <summary>A wire a line, so that an error's line number points at one wire.</summary>
    private static IEnumerable<string> WiresSetting(Plug plug)
    {
        var pairs = plug.Wires.Select(wire => string.Join(", ", Ends(wire).Select(Quoted)));
        return
        [
            "\"wires\": [",
            .. pairs.Select((pair, index) => $"  [{pair}]{(index + 1 < plug.Wires.Count ? "," : "")}"),
            "]",
        ];
    }

    private static string[] Ends(PlugWire wire) => [wire.From.ToString(), wire.To.ToString()];

    private static string Quoted(string text) => JsonSerializer.Serialize(text, StrictJson.Options);

    private static string Note(PlugWire wire) =>
        wire switch
        {
            { IsKept: true } => "kept from the settings",
            { IsVoltageDeduced: true } => "voltage deduced from the package",
            _ => "",
        };
}
