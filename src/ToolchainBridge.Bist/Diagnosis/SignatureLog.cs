using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Reads lines of <c>signature STEP PART HEX</c>, and an optional <c>plan ID</c>. Other lines are a tester's own.</summary>
internal static partial class SignatureLog
{
    public static bool Recognises(string text) => SignatureLine().IsMatch(text);

    public static List<SignatureReading> Read(BistPlan plan, string path, string text)
    {
        Dictionary<(int Step, int Part), SignatureReading> readings = [];
        var readers = plan.Parts.Index().Where(part => part.Item.Misr is not null).ToList();
        var named = readers
            .Select(part => (Name: part.Item.Identifier, part))
            .Concat(readers.Select(part => (Name: part.Item.Part, part)))
            .ToLookup(each => each.Name, each => each.part);
        foreach (var (index, line) in text.Split('\n').Index())
        {
            if (
                PlanLine().Match(line) is { Success: true, Groups: [_, var id] }
                && !plan.Id.Equals(id.Value, StringComparison.OrdinalIgnoreCase)
            )
            {
                throw Error(
                    $"These signatures are of plan {id.Value}, not of this one.",
                    "Give the revision that was loaded into the parts."
                );
            }

            if (SignatureLine().Match(line) is not { Success: true, Groups: [_, var number, var rest] })
            {
                continue;
            }

            if (rest.Value.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries) is not [var name, var value])
            {
                throw Error("A line is: signature STEP PART HEX.");
            }

            var step = plan.Steps.FirstOrDefault(step => step.Number == int.Parse(number.Value, CultureInfo.InvariantCulture))
                ?? throw Error($"The plan has no step {number.Value}.");
            var (place, part) = named[name].FirstOrDefault();
            var misr = new Misr(
                part?.Misr
                    ?? throw Error(
                        $"{name} has no signature register.",
                        $"{Phrases.List(readers.Select(each => each.Item.Identifier))} can be named."
                    )
            );
            var read = misr.Parse(value.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? value[2..] : value)
                ?? throw Error($"The signature of {name} is a hexadecimal number of {2 * part.Misr.Width} bits.");
            var golden = misr.Parse(step.Parts[place].Golden!)!.Value;
            var reading = new SignatureReading(step, part, read.First ^ golden.First, read.Second ^ golden.Second);
            if (!readings.TryAdd((step.Number, place), reading) && readings[(step.Number, place)] != reading)
            {
                throw Error(
                    $"Step {step.Number} has two different signatures for {name}.",
                    "Keep each board's signatures in a file of its own."
                );
            }

            InputException Error(string message, string? remedy = null) =>
                new(
                    new Finding(Severity.Error, "bist.bad-signatures", message)
                    {
                        File = path,
                        Line = index + 1,
                        Remedy = remedy,
                    }
                );
        }

        return [.. readings.OrderBy(reading => reading.Key).Select(reading => reading.Value)];
    }

    [GeneratedRegex(
        @"^[ \t#]*signature[ \t,;]+([0-9]{1,9})\b(.*)$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SignatureLine();

    [GeneratedRegex(@"^[ \t#]*plan[ \t,;]+([0-9a-f]{8})[\s,;]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlanLine();
}
