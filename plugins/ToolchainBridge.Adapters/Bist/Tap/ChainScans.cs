using System.Text;
using ToolchainBridge.Bist;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// The bits of whole-chain scans for a plan. As in <see cref="ScanStep"/>, the first belongs to the TAP nearest TDO.
/// </summary>
internal sealed class ChainScans
{
    /// <summary>Intel's USER1, as BSDL would write it. The files do not list it.</summary>
    private const string VirtualInstructionOpcode = "0000001110";

    private readonly List<Tap> _taps;

    public ChainScans(BistPlan plan, BistChain chain)
    {
        var places = plan.Parts.Index().ToDictionary(each => each.Item.Part, each => each.Index);
        _taps = [.. chain.Taps.Zip(chain.Scan!.Devices, Of).Reverse()];

        Tap Of(BistTap tap, ScanDevice device)
        {
            if (tap.Opcode is null)
            {
                return new Tap(device, Opcode: null, Part: null, Place: 0, Key: 0);
            }

            var place = places[tap.Part];
            var part = plan.Parts[place];
            return new Tap(device, tap.Opcode, part, place, UserRegister.Key(plan, part));
        }
    }

    public bool HasVirtualJtag => _taps.Exists(IsVirtual);

    public string UserInstructions => Instructions(tap => tap.Opcode);

    public string VirtualInstructionSelect => Instructions(tap => IsVirtual(tap) ? VirtualInstructionOpcode : null);

    public string VirtualInstructions =>
        string.Concat(_taps.Select(tap => IsVirtual(tap) ? TapPrimitive.VirtualInstruction : "0"));

    public string Bypass => Instructions(_ => null);

    /// <summary>
    /// Only the two bits that IEEE 1149.1 fixes, since the others may tell whether a part is configured.
    /// </summary>
    public string InstructionCapture =>
        string.Concat(_taps.Select(tap => "10".PadRight(tap.Device.Bsdl.InstructionLength, 'X')));

    /// <summary>The IDCODE or BYPASS bits that a reset selects, up to the first TAP that has no BSDL file.</summary>
    public string Identifiers =>
        string.Concat(
            _taps
                .Select(tap => tap.Device.Bsdl)
                .TakeWhile(bsdl => !bsdl.IsAssumed)
                .Select(bsdl => Reversed(bsdl.IdCode ?? "0"))
        );

    /// <param name="isEnabled">Whether the parts may be in test mode.</param>
    /// <param name="step">Null for a command that the parts only acknowledge.</param>
    public string Commands(bool isEnabled, BistStep? step = null) =>
        Registers('0', tap => Header(~tap.Key, isEnabled, step) + Reversed(step?.Parts[tap.Place].Command ?? ""));

    public string Keys() => Registers('X', tap => Bits(tap.Key, UserRegister.KeyBits));

    /// <summary>What good parts give once a step is done; with no step, once any other command is.</summary>
    public string Answers(BistStep? step = null) =>
        Registers('X', tap =>
            Header(tap.Key, flag: true, step)
            + (step is { Number: > 0 } ? Result(tap.Part!, step.Parts[tap.Place]) : "")
        );

    private static bool IsVirtual(Tap tap) => tap.Part?.Access == BistAccess.VirtualJtag;

    private static string Header(int key, bool flag, BistStep? step) =>
        Bits(key, UserRegister.KeyBits)
        + (flag ? '1' : '0')
        + Bits(step?.Number ?? 0, UserRegister.CommandStart - UserRegister.TicketStart);

    private static string Result(BistPart part, PartStep answer)
    {
        var heard = new string('1', UserRegister.StartInputs(part).Count).PadRight(UserRegister.StartNets, 'X');
        var signature = string.Concat(
            (answer.Golden ?? "").Reverse().Select(digit => Bits(Convert.ToInt32($"{digit}", 16), 4))
        );
        return heard + signature[..(2 * (part.Misr?.Width ?? 0))];
    }

    private static string Bits(int value, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(bit => (value >> bit) & 1));

    private static string Reversed(string bits) => string.Concat(bits.Reverse());

    private string Instructions(Func<Tap, string?> opcode) =>
        string.Concat(_taps.Select(tap => Reversed(opcode(tap) ?? new string('1', tap.Device.Bsdl.InstructionLength))));

    private string Registers(char filler, Func<Tap, string> content)
    {
        var bits = new StringBuilder();
        foreach (var tap in _taps)
        {
            bits.Append(tap.Part is null ? $"{filler}" : content(tap).PadRight(UserRegister.Length(tap.Part), filler));
        }

        return bits.ToString();
    }

    /// <param name="Part">Null for a TAP that stays in BYPASS.</param>
    /// <param name="Place">The part's place in the plan.</param>
    private sealed record Tap(ScanDevice Device, string? Opcode, BistPart? Part, int Place, int Key);
}
