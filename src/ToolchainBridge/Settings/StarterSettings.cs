using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Settings;

/// <summary>
/// The text that <c>init</c> writes. Every guess and suggestion in it is a comment, since only the designer knows
/// whether it is true, and any of its settings lines can be uncommented together.
/// </summary>
internal sealed class StarterSettings
{
    private readonly StringBuilder _text = new();

    public static string Text(Board board, ScanPlan plan)
    {
        var file = new StarterSettings();
        file.Line(
            0,
            "// ToolchainBridge settings. All are optional. Uncomment a line only if it is true of the board."
        );
        file.Line(0, Invariant($"// Found: {board.Parts.Count} parts and {board.Nets.Count} nets."));
        file.Line(0, "{");
        file.Line(1, "\"version\": 1,");
        file.Line(1, "\"scan\": {");
        file.Line(2, "// The most outputs that may switch at once: a count, or a share of the driven nets.");
        file.Line(2, "\"ssol\": \"50%\",");
        file.Line(
            2,
            "// What to find: \"shorts\", \"opens\" (shorts and opens), " + "or \"diagnosis\" (both, without aliasing)."
        );
        file.Line(2, "\"coverage\": \"diagnosis\",");
        file.Devices(plan);
        file.Models(plan);
        file.Parts(plan);
        file.Nets(plan);
        file.Wires(plan);
        file.Line(1, "},");
        file.Line(1, "\"probe\": {},");
        file.Line(1, "\"bist\": {},");
        file.Line(0, "}");
        return file._text.ToString();
    }

    private void Devices(ScanPlan plan)
    {
        Line(0, "");
        Line(2, "// The BSDL file that was matched to each part. A part may also have its own \"ssol\".");
        Line(2, "\"devices\": {");
        foreach (var taps in plan.Devices.GroupBy(device => device.Part, device => device.Bsdl))
        {
            var setting = taps.ToList() switch
            {
                [{ IsAssumed: true } tap] => Invariant($"\"instructionLength\": {tap.InstructionLength}"),
                [var tap] => $"\"bsdl\": {Quoted(tap.File)}",
                _ => $"\"bsdl\": [{string.Join(", ", taps.Select(tap => Quoted(tap.File)))}]",
            };
            Line(3, $"// {Quoted(taps.Key)}: {{ {setting} }},");
        }

        Line(2, "},");
        Line(0, "");
        Line(2, "// The chains that were traced, from TDI to TDO. If you list any, only those are tested.");
        Line(2, "// List them when a fixture links separate headers into one chain, for example.");
        Line(2, "\"chains\": [");
        foreach (var chain in plan.Chains)
        {
            var parts = chain.Devices.Select(device => Quoted(device.Part)).Distinct();
            Line(3, Invariant($"// [{string.Join(", ", parts)}], // {chain.CodedNodes} nets driven"));
        }

        foreach (var broken in plan.Findings.Where(finding => finding.Code == "scan.chain-broken"))
        {
            Line(3, $"// {broken.Message}");
        }

        var chained = plan.Chains.SelectMany(chain => chain.Devices).Select(device => device.Part);
        foreach (var part in plan.Devices.Select(device => device.Part).Except(chained))
        {
            Line(3, $"// [{Quoted(part)}], // only if a fixture reaches its TAP");
        }

        Line(2, "],");
    }

    private void Models(ScanPlan plan)
    {
        Line(0, "");
        Line(2, "// These parts have no model. Those that keep the most nets out of the tests come first.");
        Line(2, "// Replace \"none\" with the name of a model that fits, or write your own model");
        Line(2, "// in a *.parts.json file in this folder. `tbridge parts` says why each part is unknown.");
        Line(2, "\"models\": {");
        foreach (var part in plan.UnknownParts)
        {
            var nets = $"blocks {Prose.Count(part.BlockedNets, "net")}";
            Line(3, $"// {Quoted(part.Part)}: \"none\", // {$"{part.Value} {nets}".TrimStart()}");
        }

        Line(2, "},");
    }

    private void Parts(ScanPlan plan)
    {
        Line(0, "");
        Line(2, "// Call a part \"quiet\" only if it cannot drive during the test, for example because");
        Line(2, "// it is held in reset. The tests still keep off its plain outputs.");
        Line(2, "// Each gain is for that suggestion alone. Suggestions that share a part overlap.");
        foreach (var suggestion in plan.Suggestions)
        {
            Line(2, $"//   {suggestion}");
        }

        Line(2, "\"parts\": {");
        foreach (var part in plan.Suggestions.SelectMany(suggestion => suggestion.Names).Distinct())
        {
            Line(3, $"// {Quoted(part)}: \"quiet\",");
        }

        Line(2, "},");
    }

    private void Nets(ScanPlan plan)
    {
        Line(0, "");
        Line(2, "// The tests leave these nets alone. You can hold a net \"low\" or \"high\",");
        Line(2, "// or \"drive\" it if toggling it is harmless.");
        Line(2, "// \"high\" is suggested for names that are marked active low. Check the data sheet.");
        Line(2, "\"nets\": {");
        var driveable = plan
            .Chains.SelectMany(chain => chain.Nodes)
            .Where(node => node.Nets.Count > 0)
            .Select(node => node.Nets[0])
            .ToHashSet();
        foreach (
            var net in plan.Coverage.Where(net => driveable.Contains(net.Net) && net.Gap?.Code is "control" or "hazard")
        )
        {
            Line(3, $"// {Quoted(net.Net)}: \"{SuggestedRule(net.Net)}\", // {net.Gap!.Reason}");
        }

        Line(2, "},");
    }

    private void Wires(ScanPlan plan)
    {
        Line(0, "");
        Line(2, "// The pairs of pins that a loopback plug joins during every test.");
        Line(2, "// `tbridge loopback DESIGN CONNECTOR...` designs a plug.");
        foreach (var plug in plan.Plugs)
        {
            Line(2, Invariant($"//   a plug on {plug.Connector}: {plug.Joints} more joints"));
        }

        Line(2, "\"wires\": [],");
    }

    /// <summary>A net whose name gives no polarity is shown with the rule that it has anyway.</summary>
    private static string SuggestedRule(string net) => SignalName.IsMarkedLow(net) ? "high" : "leave";

    private static string Quoted(string name) =>
        $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>A line break in a name must not end its comment.</summary>
    private void Line(int depth, string text) =>
        _text
            .Append(' ', 2 * depth)
            .Append(string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c)))
            .Append('\n');
}
