using System.Text.Json;
using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Commands.Inspection;

/// <summary>The fields of <c>inspect --json</c> for a BSDL file.</summary>
internal static class DeviceJson
{
    public static void Write(Utf8JsonWriter json, BsdlDevice device)
    {
        json.WriteString("entity", device.Entity);
        json.WriteNumber("instructionLength", device.InstructionLength);
        json.WriteNumber("boundaryLength", device.BoundaryLength);
        json.WriteNumber("cells", device.Cells.DistinctBy(cell => cell.Number).Count());
        json.WriteString("idcode", device.IdCode);
        json.WriteList("extest", device.Opcodes.GetValueOrDefault("EXTEST", []), json.WriteStringValue);
        json.WriteString("instructionCapture", device.InstructionCapture);
        json.WriteOptional("maxTckHertz", device.MaxTckHertz);
        json.WriteString("designWarning", device.DesignWarning);
        WriteTap(json, device.Tap);
        json.WriteMap("opcodes", device.Opcodes, (name, codes) => json.WriteList(name, codes, json.WriteStringValue));
        json.WriteMap("ports", device.Ports, (name, mode) =>
            json.WriteString(name, mode.ToString().ToLowerInvariant())
        );
        json.WriteObjects("pinMaps", device.PinMaps, map =>
        {
            json.WriteString("package", map.Package);
            json.WriteMap("pins", map.Pins, json.WriteString);
        });
        json.WriteObjects("compliancePatterns", device.CompliancePatterns, levels =>
            json.WriteMap("levels", levels, (port, isHigh) => json.WriteNumber(port, isHigh ? 1 : 0))
        );
        json.WriteObjects("differentialPairs", device.DifferentialPairs, pair =>
        {
            json.WriteString("positive", pair.Positive);
            json.WriteString("negative", pair.Negative);
        });
        json.WriteObjects("cellList", device.Cells, cell => WriteCell(json, cell));
    }

    private static void WriteTap(Utf8JsonWriter json, TapPorts tap)
    {
        json.WriteStartObject("tap");
        json.WriteString("tdi", tap.Tdi);
        json.WriteString("tdo", tap.Tdo);
        json.WriteString("tms", tap.Tms);
        json.WriteString("tck", tap.Tck);
        json.WriteString("trst", tap.Trst);
        json.WriteEndObject();
    }

    private static void WriteCell(Utf8JsonWriter json, BoundaryCell cell)
    {
        var canDisable = cell.Control is not null;
        json.WriteNumber("number", cell.Number);
        json.WriteString("design", cell.Design);
        json.WriteString("port", cell.Port);
        json.WriteString(
            "function",
            cell.Function == CellFunction.ControlR ? "controlr" : JsonWriting.KebabCase(cell.Function)
        );
        json.WriteOptional("safe", Bit(cell.Safe));
        json.WriteOptional("control", cell.Control);
        json.WriteOptional("disableValue", canDisable ? Bit(cell.DisableValue) : null);
        json.WriteString("disableResult", canDisable ? JsonWriting.KebabCase(cell.DisableResult) : null);
    }

    private static int? Bit(bool? level) => level is { } isHigh ? Convert.ToInt32(isHigh) : null;
}
