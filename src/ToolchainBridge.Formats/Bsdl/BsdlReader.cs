using System.Globalization;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>Reads a BSDL file of IEEE 1149.1, from 1990 to 2013.</summary>
internal sealed class BsdlReader(SourceText source)
{
    private const int IdCodeLength = 32;

    private readonly Entity _entity = new(source);
    private readonly List<Finding> _findings = [];

    public ExportContent Read(CancellationToken cancellation)
    {
        _entity.Read(cancellation);
        var instructionLength = _entity.Require("INSTRUCTION_LENGTH").Length;
        var (boundaryLength, cells) = BoundaryRegister();
        var warning = string.Join(' ', _entity.All("DESIGN_WARNING").SelectMany(Words));
        var device = new BsdlDevice
        {
            File = source.Path,
            Entity = _entity.Name,
            Ports = _entity.Ports.Modes,
            PinMaps = PinMaps(),
            Tap = Tap(),
            MaxTckHertz = MaxTckHertz(),
            InstructionLength = instructionLength,
            InstructionCapture = Pattern(_entity.Require("INSTRUCTION_CAPTURE"), instructionLength),
            Opcodes = Opcodes(instructionLength),
            IdCode = _entity.Find("IDCODE_REGISTER") is { } idCode ? Pattern(idCode, IdCodeLength) : null,
            BoundaryLength = boundaryLength,
            Cells = cells,
            CompliancePatterns = _entity.Find("COMPLIANCE_PATTERNS") is { } compliance
                ? CompliancePatterns(compliance)
                : [],
            DifferentialPairs = [.. _entity.All("PORT_GROUPING").SelectMany(DifferentialPairs)],
            DesignWarning = warning.Length > 0 ? warning : null,
        };
        var description = _entity.Standard is null ? "BSDL" : $"BSDL, IEEE 1149.1-{_entity.Standard}";
        return new ExportContent(description) { Device = device, Findings = _findings };
    }

    private (int Length, List<BoundaryCell> Cells) BoundaryRegister()
    {
        if (_entity.Find("BOUNDARY_REGISTER") is null && _entity.All("BOUNDARY_SEGMENT").Any())
        {
            return new BoundarySegments(_entity).Read();
        }

        var length = _entity.Require("BOUNDARY_LENGTH").Length;
        var register = _entity.Require("BOUNDARY_REGISTER");
        var reader = new BoundaryRegisterReader(register, length, _entity.Ports);
        return (length, reader.Read(register.Parse(AttributeGrammar.Cells), "BOUNDARY_LENGTH"));
    }

    /// <summary>The pin maps, with that of the default package first.</summary>
    private List<PinMap> PinMaps()
    {
        if (_entity.PinMaps.Count == 0)
        {
            throw _entity.Missing("PIN_MAP_STRING");
        }

        var maps = _entity.PinMaps.Select(constant => new PinMapReader(constant, _entity.Ports, _findings).Read());
        return [.. maps.OrderBy(map => map.Package != _entity.DefaultPackage)];
    }

    private TapPorts Tap()
    {
        string Port(Declaration attribute) =>
            _entity.Ports.Resolve(attribute.Target)
            ?? throw attribute.Error($"{attribute.Name} refers to the port {attribute.Target}, which is not declared.");
        string Required(string attribute) => Port(_entity.Require(attribute));
        var reset = _entity.Find("TAP_SCAN_RESET") is { } attribute ? Port(attribute) : null;
        return new TapPorts(
            Required("TAP_SCAN_IN"),
            Required("TAP_SCAN_OUT"),
            Required("TAP_SCAN_MODE"),
            Required("TAP_SCAN_CLOCK"),
            reset
        );
    }

    /// <summary>The value is like <c>(20.0e6, BOTH)</c>.</summary>
    private double? MaxTckHertz() =>
        _entity.Require("TAP_SCAN_CLOCK").Value is [_, var rate, ..]
        && double.TryParse(rate.Text.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out var hertz)
        && hertz > 0
        && double.IsFinite(hertz)
            ? hertz
            : null;

    private Dictionary<string, IReadOnlyList<string>> Opcodes(int length)
    {
        var attribute = _entity.Require("INSTRUCTION_OPCODE");
        Dictionary<string, IReadOnlyList<string>> opcodes = [];
        List<Token> leftOut = [];
        foreach (var instruction in attribute.Parse(AttributeGrammar.Opcodes).GroupBy(entry => entry.Key.Text))
        {
            var codes = instruction.SelectMany(entry => entry.Items).ToList();
            if (codes.Find(code => code.Text.Length != length) is not { } wrong)
            {
                opcodes[instruction.Key] = codes.ConvertAll(code => code.Text);
            }
            else if (instruction.Key is "EXTEST" or "SAMPLE" or "PRELOAD" or "BYPASS" or "IDCODE" or "HIGHZ" or "CLAMP")
            {
                throw attribute.Error(
                    $"An opcode of {instruction.Key} has {Prose.Count(wrong.Text.Length, "bit")}, not {length}.",
                    wrong
                );
            }
            else
            {
                leftOut.Add(instruction.First().Key);
            }
        }

        if (leftOut.Count > 0)
        {
            var names = Prose.List(leftOut.ConvertAll(name => name.Text));
            _findings.Add(
                attribute.Warning(
                    $"Instructions whose opcodes are not {length} bits long are left out: {names}.",
                    leftOut[0]
                )
            );
        }

        // The standard makes all ones BYPASS in every part.
        opcodes.TryAdd("BYPASS", [new string('1', length)]);
        return opcodes;
    }

    /// <summary>
    /// Where a file allows several patterns, such as the IDCODEs of second sources, only shared bits are expected.
    /// </summary>
    private static string Pattern(Declaration attribute, int length)
    {
        var patterns = attribute.Parse(AttributeGrammar.Patterns);
        return patterns.Find(pattern => pattern.Text.Length != length) is { } wrong
            ? throw attribute.Error(
                $"{attribute.Name} has {Prose.Count(wrong.Text.Length, "bit")}, not {length}.",
                wrong
            )
            : string.Concat(
                patterns[0].Text.Select((bit, i) => patterns.TrueForAll(pattern => pattern.Text[i] == bit) ? bit : 'X')
            );
    }

    private List<IReadOnlyDictionary<string, bool>> CompliancePatterns(Declaration attribute)
    {
        var (names, patterns) = attribute.Parse(AttributeGrammar.Compliance);
        var ports = names.ConvertAll(name => Port(attribute, name));
        return patterns.ConvertAll(LevelsOf);

        IReadOnlyDictionary<string, bool> LevelsOf(Token pattern)
        {
            if (pattern.Text.Length != ports.Count)
            {
                var bits = Prose.Count(pattern.Text.Length, "bit");
                throw attribute.Error($"The pattern has {bits} for {Prose.Count(ports.Count, "port")}.", pattern);
            }

            Dictionary<string, bool> levels = [];
            foreach (var (port, bit) in ports.Zip(pattern.Text))
            {
                if (bit != 'X')
                {
                    levels.TryAdd(port, bit == '1');
                }
            }

            return levels;
        }
    }

    private IEnumerable<DifferentialPair> DifferentialPairs(Declaration attribute) =>
        attribute
            .Parse(AttributeGrammar.PortGroups)
            .SelectMany(pairs => pairs)
            .Select(pair =>
                pair is [var positive, var negative]
                    ? new DifferentialPair(Port(attribute, positive), Port(attribute, negative))
                    : throw attribute.Error("A differential pair must have two ports.", pair[0])
            );

    private string Port(Declaration attribute, Token name) =>
        _entity.Ports.Resolve(name.Text)
        ?? throw attribute.Error($"{attribute.Name} names the port {name.Text}, which is not declared.", name);

    /// <summary>Makers break a warning between words and often forget the blank.</summary>
    private static IEnumerable<string> Words(Declaration warning) =>
        warning
            .Value.Where(token => token.IsString)
            .SelectMany(piece => piece.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
