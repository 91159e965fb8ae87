using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// Gathers what the bench needs to diagnose one chain. A tester reloads whenever a delivered file changes, so it holds
/// nothing that moves with tracks or vias, and no pad that a diagnosis could not name.
/// </summary>
internal static class DiagnosisBuilder
{
    /// <param name="files">The chain's tests, in playing order.</param>
    public static DiagnosisData Build(Board board, ChainTest chain, string fingerprint, IReadOnlyList<SvfFile> files)
    {
        var fromTdo = chain.Devices.Reverse().ToList();
        var taps = fromTdo.ConvertAll(device => new TapData(
            device.Part,
            device.Bsdl.Entity,
            TapPin(board, chain, device.Part, tap => tap.Tdi),
            TapPin(board, chain, device.Part, tap => tap.Tdo)
        ));
        var nodes = chain
            .Nodes.Where(node => node.Pins.Any(pin => Drives(pin) || IsCompared(chain, pin)))
            .Select(node => new NodeData(node.Nets, [.. node.Pins.Select(Describe)])
            {
                SilencedBy = node.SilencedBy.Count > 0 ? node.SilencedBy : null,
            })
            .ToList();
        var further = files.Skip(2).Select(file => DescribeFurther(file, fromTdo)).ToList();
        return new DiagnosisData(
            fingerprint,
            taps,
            Describe(files[0], fromTdo),
            Describe(files[1], fromTdo),
            nodes,
            Places(board, taps, nodes, further)
        )
        {
            FurtherTests = further,
        };
    }

    private static bool Drives(ScanPin pin) => pin.Drives.AsSpan().ContainsAny('0', '1');

    private static bool IsCompared(ChainTest chain, ScanPin pin) =>
        pin.ReadBit is { } bit
        && chain.Interconnect.Any(step =>
            step.Register == ScanRegister.Data && bit < step.Tdo.Length && step.Tdo[bit] != 'X'
        );

    private static PinData Describe(ScanPin pin) =>
        new($"{pin.Part}.{pin.Number}", pin.Net, pin.ReadBit, Drives(pin) ? pin.Drives : null);

    /// <summary>A debug TAP has no pins of its own, and shares those of the package's other TAP.</summary>
    private static PinData? TapPin(Board board, ChainTest chain, string part, Func<TapPorts, string> port)
    {
        var number = chain
            .Devices.Where(device => device.Part == part)
            .Select(device => device.Pins.GetValueOrDefault(port(device.Bsdl.Tap)))
            .FirstOrDefault(number => number is not null);
        var pins = board.Parts.FirstOrDefault(candidate => candidate.Reference == part)?.Pins;
        var net = pins?.FirstOrDefault(pin => pin.Number == number)?.Net;
        return number is null ? null : new PinData($"{part}.{number}", net);
    }

    private static TestData Describe(SvfFile file, List<ScanDevice> fromTdo)
    {
        var instructionWidths = fromTdo.ConvertAll(device => device.Bsdl.InstructionLength);
        var selected = fromTdo.ConvertAll(device =>
            device.Bsdl.IdCode is null ? ScannedRegister.Bypass : ScannedRegister.IdCode
        );
        List<ScanData> scans = [];
        foreach (var (step, line) in file.Test.Steps.Zip(file.ScanLines))
        {
            if (step.Register == ScanRegister.Data)
            {
                scans.Add(new ScanData(line, selected.Max(), [.. fromTdo.Zip(selected, Width)], step.Tdo));
                continue;
            }

            scans.Add(new ScanData(line, ScannedRegister.Instruction, instructionWidths, step.Tdo));

            // The last bits shifted in are the ones that stay.
            var start = step.Tdi.Length - instructionWidths.Sum();
            for (var tap = 0; tap < fromTdo.Count; tap++)
            {
                selected[tap] = Selected(fromTdo[tap].Bsdl, step.Tdi.Substring(start, instructionWidths[tap]));
                start += instructionWidths[tap];
            }
        }

        return new TestData(file.Name, file.Commands, scans);
    }

    /// <summary>
    /// Most scans of a part's test only move its strobes. They compare nothing, so they never appear in a log.
    /// </summary>
    private static TestData DescribeFurther(SvfFile file, List<ScanDevice> fromTdo)
    {
        var whole = Describe(file, fromTdo);
        var comparing = whole.Scans.Index().Where(scan => scan.Item.Tdo.AsSpan().ContainsAnyExcept('X')).ToList();
        var scanOf = comparing.Index().ToDictionary(kept => kept.Item.Index, kept => kept.Index);
        return whole with
        {
            Scans = comparing.ConvertAll(scan => scan.Item),
            Parts = file.Test.Parts,
            Suspects =
            [
                .. file.Test.Suspects.Select(suspect =>
                    suspect with
                    {
                        Signatures = [.. suspect.Signatures.Select(Renumbered)],
                    }
                ),
            ],
        };

        List<WrongBit> Renumbered(IReadOnlyList<WrongBit> signature) =>
            [.. signature.Select(wrong => wrong with { Step = scanOf[wrong.Step] })];
    }

    private static ScannedRegister Selected(BsdlDevice device, string shifted) =>
        device.InstructionOf(shifted) switch
        {
            "EXTEST" or "SAMPLE" or "PRELOAD" => ScannedRegister.Boundary,
            "IDCODE" => ScannedRegister.IdCode,
            _ => ScannedRegister.Bypass,
        };

    private static int Width(ScanDevice device, ScannedRegister register) =>
        register switch
        {
            ScannedRegister.Boundary => device.Bsdl.BoundaryLength,
            ScannedRegister.IdCode => 32,
            _ => 1,
        };

    /// <summary>A node that is only read may be a whole supply, so of those only the scan pins are kept.</summary>
    private static List<Place> Places(Board board, List<TapData> taps, List<NodeData> nodes, List<TestData> further)
    {
        var nets = nodes
            .Where(node => node.Pins.Any(pin => pin.Drives is not null))
            .SelectMany(node => node.Nets)
            .ToHashSet<string?>();
        var pins = nodes
            .SelectMany(node => node.Pins)
            .Concat(taps.SelectMany(tap => new[] { tap.Tdi, tap.Tdo }))
            .Select(pin => pin?.Name)
            .Concat(further.SelectMany(test => test.Suspects).SelectMany(suspect => suspect.Pins))
            .ToHashSet();
        return
        [
            .. board
                .Pads.Where(pad => pad is { Part: not null, Pin: not null, Kind: not PadKind.Via })
                .Select(pad => new Place(
                    $"{pad.Part}.{pad.Pin}",
                    pad.Net,
                    Micron(pad.Position.X),
                    Micron(pad.Position.Y),
                    pad.Copper
                ))
                .Where(place => nets.Contains(place.Net) || pins.Contains(place.Pin))
                .Distinct()
                .OrderBy(place => place.Pin, StringComparer.Ordinal)
                .ThenBy(place => (place.X, place.Y, place.Side)),
        ];

        // Adding zero turns -0 into 0.
        static double Micron(double millimetres) => Math.Round(millimetres, 3) + 0.0;
    }
}
