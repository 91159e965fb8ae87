using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Audit;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Faults;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts;

/// <summary>
/// For the audit: plays the updates that a finished test really makes on fresh responses of its parts. So it sees what
/// spreading a step over several updates does.
/// </summary>
internal sealed class PartReplay(Harness harness, IReadOnlyList<GoodRun> parts) : IPartWatch
{
    private readonly IResponse[] _responses = [.. parts.Select(part => part.Responses())];
    private readonly PinLevels[] _seen = new PinLevels[parts.Count];
    private readonly PartAnswer[] _answers = new PartAnswer[parts.Count];
    private readonly bool?[] _lines = new bool?[harness.Lines.Count];

    public string? Update(IReadOnlyDictionary<Node, bool?> driven)
    {
        foreach (var line in harness.Lines)
        {
            _lines[line.Index] =
                line.Drive is { } path && IsOpen(path, driven)
                    ? driven.GetValueOrDefault(path.ScanPin.Node) ^ path.IsInverted
                    : null;
        }

        for (var part = 0; part < parts.Count; part++)
        {
            var pins = parts[part].Pins;
            var now = parts[part].Pins.Seeing(_lines);
            _answers[part] = _responses[part].Step(_seen[part], now);
            _seen[part] = now;
            if (_responses[part].WasWrittenTo)
            {
                return $"{pins.Part.Reference} is written to";
            }

            for (var bit = 0; bit < pins.Pins.Length && _answers[part].Driven != 0; bit++)
            {
                var (pin, line) = pins.Pins[bit];
                if (
                    ((_answers[part].Driven >> bit) & 1) == 1
                    && _lines[line.Index] is { } level
                    && (level || !line.IsOpenDrain)
                )
                {
                    return $"{line.Node} is driven while {pin.Pin} drives it";
                }
            }
        }

        return null;
    }

    public bool? Reads(int readBit)
    {
        foreach (var (index, part) in parts.Index())
        {
            var bit = Array.FindIndex(part.Pins.Pins, pin => pin.Line.Read?.ScanPin.ReadBit == readBit);
            if (bit >= 0)
            {
                var level = part.Pulls.With(_answers[index].Driven, _answers[index].Levels).Of(1UL << bit);
                return level ^ part.Pins.Pins[bit].Line.Read!.IsInverted;
            }
        }

        return null;
    }

    private static bool IsOpen(SignalPath path, IReadOnlyDictionary<Node, bool?> driven) =>
        path.Gatings.Count == 0 || path.Gatings.All(gating => driven.GetValueOrDefault(gating.Node) == gating.Level);
}
