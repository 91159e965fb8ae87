using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Reads lines of <c>signature STEP PART HEX</c>, and an optional <c>plan ID</c>. Other lines are a tester's own.
/// </summary>
internal sealed partial class SignatureLog
{
    private readonly Dictionary<(int Step, int PartIndex), SignatureReading> _readings = [];
    private readonly BistPlan _plan;
    private readonly string _path;

    // The index in the plan of each part with a signature register, by its Verilog identifier and by its reference.
    private readonly Dictionary<string, int> _partIndexes = [];
    private int _lineNumber;

    private SignatureLog(BistPlan plan, string path)
    {
        _plan = plan;
        _path = path;
        var readers = plan.Parts.Index().Where(part => part.Item.Misr is not null).ToList();
        readers.ForEach(part => _partIndexes.TryAdd(part.Item.Identifier, part.Index));
        readers.ForEach(part => _partIndexes.TryAdd(part.Item.Part, part.Index));
    }

    public static bool Recognises(string text) => SignatureLine().IsMatch(text);

    /// <exception cref="InputException">A line is malformed, or does not fit the plan.</exception>
    public static List<SignatureReading> Read(BistPlan plan, string path, string text)
    {
        var log = new SignatureLog(plan, path);
        foreach (var line in text.Split('\n'))
        {
            log.ReadLine(line);
        }

        return [.. log._readings.OrderBy(reading => reading.Key).Select(reading => reading.Value)];
    }

    private void ReadLine(string line)
    {
        _lineNumber++;
        if (
            PlanLine().Match(line) is { Success: true, Groups: [_, var id] }
            && !_plan.Id.Equals(id.Value, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw BadLine(
                $"These signatures belong to plan {id.Value}, not to this one.",
                "Diagnose them with the revision that was loaded into the parts."
            );
        }

        if (SignatureLine().Match(line) is not { Success: true, Groups: [_, var number, var rest] })
        {
            return;
        }

        if (rest.Value.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries) is not [var name, var value])
        {
            throw BadLine("This line must have the form: signature STEP PART HEX.");
        }

        var stepNumber = int.Parse(number.Value, CultureInfo.InvariantCulture);
        var step = _plan.Steps.FirstOrDefault(step => step.Number == stepNumber)
            ?? throw BadLine($"The plan has no step {number.Value}.");
        AddSignature(step, name, value);
    }

    private void AddSignature(BistStep step, string name, string value)
    {
        if (!_partIndexes.TryGetValue(name, out var partIndex))
        {
            var readers = _plan.Parts.Where(each => each.Misr is not null).Select(each => each.Identifier);
            throw BadLine($"{name} has no signature register.", $"Give signatures only for {Prose.List(readers)}.");
        }

        var part = _plan.Parts[partIndex];
        var misr = new Misr(part.Misr!);
        var digits = value.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? value[2..] : value;
        var read = misr.Parse(digits)
            ?? throw BadLine($"The signature of {name} must be a hexadecimal number of {2 * part.Misr!.Width} bits.");
        var golden = misr.Parse(step.Parts[partIndex].Golden!)!.Value;
        var reading = new SignatureReading(step, part, read.First ^ golden.First, read.Second ^ golden.Second);
        var key = (step.Number, partIndex);
        if (!_readings.TryAdd(key, reading) && _readings[key] != reading)
        {
            throw BadLine(
                $"Step {step.Number} has two different signatures for {name}.",
                "Keep each board's signatures in a file of its own."
            );
        }
    }

    private InputException BadLine(string message, string? remedy = null) =>
        new(BistErrors.InFile("bist.bad-signatures", _path, _lineNumber, message, remedy));

    [GeneratedRegex(
        @"^[ \t#]*signature[ \t,;]+([0-9]{1,9})\b(.*)$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SignatureLine();

    [GeneratedRegex(
        @"^[ \t#]*plan[ \t,;]+([0-9a-f]{8})[\s,;]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PlanLine();
}
