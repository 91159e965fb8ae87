using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Control;

/// <summary>
/// Finds the instruction that selects each part's user register. A wrong one could erase a part, so none is guessed.
/// </summary>
internal sealed class UserOpcodes
{
    private const string Setting = "bist.opcodes";

    // The manufacturers' BSDL files list these as private, or not at all.
    private const string LatticeEr1 = "00110010";
    private const string IntelUser0 = "0000001100";

    private static readonly string[] Standard =
    [
        "EXTEST",
        "PRELOAD",
        "SAMPLE",
        "IDCODE",
        "BYPASS",
        "CLAMP",
        "HIGHZ",
        "INTEST",
        "USERCODE",
    ];

    private readonly Dictionary<string, string> _given = [];

    /// <exception cref="InputException">
    /// The setting names a part that is not on the board, or holds no opcode.
    /// </exception>
    public UserOpcodes(NameIndex parts, BistSettings settings)
    {
        foreach (var (name, opcode) in settings.Opcodes)
        {
            var part = parts.Find(name)
                ?? throw BadOpcode($"names {name}, which is not on the board.", "Give a reference, such as U1.");
            if (opcode is not { Length: > 0 } || opcode.Any(bit => bit is not ('0' or '1')))
            {
                throw BadOpcode(
                    $"gives {name} an opcode that is not made of 0s and 1s.",
                    "Write it as a BSDL file does, such as \"0110\"."
                );
            }

            _given[part] = opcode;
        }
    }

    public bool IsGiven(string part) => _given.ContainsKey(part);

    /// <summary>
    /// The plan with the chain that runs it, or else with a finding that says which opcode is missing.
    /// </summary>
    /// <param name="chain">One that holds every part of the plan.</param>
    /// <exception cref="InputException">An opcode of the setting does not fit its part.</exception>
    public BistPlan AddChain(BistPlan plan, ChainTest chain)
    {
        var taps = chain.Devices.Select(device => new BistTap(device.Part, null)).ToList();
        var places = chain.Devices.Index().ToLookup(each => each.Item.Part);
        List<string> unknown = [];
        foreach (var part in plan.Parts)
        {
            // Of several TAPs in one package, the one with the boundary register is the fabric's, and the others serve
            // debuggers.
            var (place, device) = places[part.Part].MaxBy(each => each.Item.Bsdl.BoundaryLength);
            taps[place] = new BistTap(part.Part, Given(part.Part, device.Bsdl) ?? Known(part.Access, device.Bsdl));
            if (taps[place].Opcode is null)
            {
                unknown.Add(part.Part);
            }
        }

        if (unknown.Count > 0)
        {
            return plan with { Findings = [.. plan.Findings, Unknown(unknown)] };
        }

        return plan with
        {
            Chain = new BistChain(taps) { Scan = chain },
        };
    }

    private static string? Known(BistAccess access, BsdlDevice bsdl)
    {
        var opcode = access switch
        {
            BistAccess.Bscane2 => Listed("USER1"),
            BistAccess.RunBist => Listed("RUNBIST"),
            BistAccess.Jtagg => LatticeEr1,
            _ => IntelUser0,
        };
        return opcode?.Length == bsdl.InstructionLength && StandardMeaning(opcode, bsdl) is null ? opcode : null;

        string? Listed(string name) =>
            bsdl.Opcodes.GetValueOrDefault(name) is [var first, ..] ? first.Replace('X', '0') : null;
    }

    private static string? StandardMeaning(string opcode, BsdlDevice bsdl) =>
        bsdl.InstructionOf(string.Concat(opcode.Reverse())) is { } name && Standard.Contains(name) ? name : null;

    private static Finding Unknown(List<string> parts) =>
        new(
            Severity.Warning,
            "bist.no-opcode",
            $"The instruction that selects the user register of {Prose.FullList(parts)} "
                + "is not known, so no SVF file can run this BIST."
        )
        {
            Part = parts[0],
            Remedy = $"Add the part's BSDL file, or give the opcode under {Setting}.",
        };

    private static InputException BadOpcode(string cause, string remedy) =>
        new(BistErrors.InSetting("bist.bad-opcode", Setting, cause, remedy));

    /// <summary>The opcode that the settings give a part, once it has been checked; null when they give none.</summary>
    private string? Given(string part, BsdlDevice bsdl)
    {
        if (!_given.TryGetValue(part, out var opcode))
        {
            return null;
        }

        if (opcode.Length != bsdl.InstructionLength)
        {
            throw BadOpcode(
                $"gives {part} {opcode.Length} bits, but its instructions have {bsdl.InstructionLength}.",
                "Write every bit, with the one nearest TDO last."
            );
        }

        if (StandardMeaning(opcode, bsdl) is { } name)
        {
            throw BadOpcode(
                $"gives {part} the opcode of {name}.",
                "Give the instruction that selects the BIST's data register."
            );
        }

        return opcode;
    }
}
