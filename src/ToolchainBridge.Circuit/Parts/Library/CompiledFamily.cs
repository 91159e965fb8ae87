using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>A family with its expressions parsed.</summary>
public sealed class CompiledFamily
{
    private const string WordStart = "(?:^|[^A-Z0-9])(?:";

    private readonly List<Pattern> _numbers;
    private readonly List<(Pattern Number, int Count)> _flipFlops;
    private readonly Pattern? _ports;
    private readonly Pattern? _pins;
    private readonly Pattern? _reset;

    /// <param name="index">Its place in its file.</param>
    /// <exception cref="InputException">The family is not valid.</exception>
    internal CompiledFamily(PartFamily family, string file, int index, bool isOwn)
    {
        Facts = family;
        _numbers = [.. family.Numbers.Select(number => Expression("numbers", number, WordStart, ")"))];
        _flipFlops =
        [
            .. family.FlipFlops.Select(size => (Expression("flipFlops", size.Key, WordStart, ")"), size.Value)),
        ];
        _ports = family.FabricPorts is { } ports ? Expression("fabricPorts", ports, "^(?:", ")$") : null;
        _pins = family.FabricPins is { } pins ? Expression("fabricPins", pins, "^(?:", ")") : null;
        _reset = family.Reset is { } reset ? Expression("reset", reset, "^(?:", ")$") : null;
        if (isOwn && Fits(""))
        {
            throw Error("numbers", "a number fits every part", "Give the start of the part numbers.");
        }

        if (family.Kind == FamilyKind.Fpga && (_ports ?? _pins) is null)
        {
            throw Error("kind", "no rule says which pins the FPGA's fabric reaches", "Add fabricPorts or fabricPins.");
        }

        Pattern Expression(string key, string source, string before, string after) =>
            Pattern.Compile(source, before, after, isOwn)
            ?? throw Error(key, $"\"{source}\" is not a usable regular expression", Pattern.Remedy);

        InputException Error(string key, string cause, string remedy) =>
            new(
                new Finding(Severity.Error, "parts.bad-family", $"In the family \"{family.Name}\", {cause}.")
                {
                    File = file,
                    Setting = FormattableString.Invariant($"families[{index}].{key}"),
                    Remedy = remedy,
                }
            );
    }

    public PartFamily Facts { get; }

    /// <summary>The fewest flip-flops of a part with this number; null when that is not known.</summary>
    public int? FlipFlopsOf(string number) =>
        _flipFlops.Where(size => size.Number.Match(number).Success).Select(size => (int?)size.Count).FirstOrDefault();

    /// <summary>Whether an FPGA's fabric reaches a pin.</summary>
    /// <param name="port">Its BSDL port; null where the part has no BSDL file.</param>
    /// <param name="name">The symbol's name for it.</param>
    public bool IsFabric(string? port, string name) =>
        port is not null && _ports is not null ? _ports.Match(port).Success : _pins?.Match(name).Success == true;

    public bool IsReset(string name) => _reset?.Match(name).Success == true;

    internal bool Fits(string number) => _numbers.Exists(pattern => pattern.Match(number).Success);
}
