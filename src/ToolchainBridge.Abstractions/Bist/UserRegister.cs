using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;

namespace ToolchainBridge.Bist;

/// <summary>
/// The layout of the data register through which a TAP controls a part's BIST. Bit 0 is nearest TDO. It takes a key,
/// whether to stay in test mode, a ticket and a command. It gives a key, whether the last command is done, its ticket,
/// the start pulses heard and the signature.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UserRegister
{
    /// <summary>The bits of the mark at the start of the key, which is the same in every plan.</summary>
    public const int MarkBits = 8;

    /// <summary>
    /// The bits of the key, from bit 0. The next bit asks for test mode, and tells that a command is done.
    /// </summary>
    public const int KeyBits = 24;

    /// <summary>Where the ticket starts. It is a step's number, or 0 for any other command.</summary>
    public const int TicketStart = KeyBits + 1;

    /// <summary>Where the command starts, and the bits that tell which start nets brought their pulse.</summary>
    public const int CommandStart = 32;

    /// <summary>The most nets on which a part listens for the start.</summary>
    public const int StartNets = 3;

    /// <summary>Where the signature starts.</summary>
    public const int SignatureStart = CommandStart + StartNets;

    private const int Mark = 0xB5;

    /// <summary>Its bits, with a spare one at the TDI end, for which a primitive's own flip-flop may stand.</summary>
    public static int Length(BistPart part) =>
        SignatureStart + (part.Misr is { } misr ? Math.Max(2 * misr.Width, misr.Cuts) : 1) + 1;

    /// <summary>
    /// What a part of a plan gives as its key. It takes only the complement, so what it captured is never a command.
    /// </summary>
    public static int Key(BistPlan plan, BistPart part)
    {
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes($"{plan.Id} {part.Part}"));
        return (digest[0] << 16) | (digest[1] << MarkBits) | Mark;
    }

    /// <summary>The pins on which a part listens for the start, in the order of their bits.</summary>
    public static IReadOnlyList<BistPin> StartInputs(BistPart part) =>
        [
            .. part
                .Pins.Where(pin => pin is { Role: PinRole.Receive, StartSlot: not null })
                .OrderBy(pin => pin.StartSlot),
        ];
}
