using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// The commands that make a parallel flash name itself: the CFI query (JESD68), and autoselect after an unlock.
/// </summary>
internal sealed class FlashCommands(PartFacts facts, int addressPins, int dataPins)
{
    private const ulong Query = 0x98;
    private const ulong QueryAddress = 0x55;
    private const ulong QueryAnswerAddress = 0x10;
    private const ulong Autoselect = 0x90;
    private const ulong SetUpErase = 0x80;

    /// <summary>Every maker decodes a command's address from A0 to A10.</summary>
    private const ulong ShortAddressMask = 0x7FF;

    /// <summary>
    /// The two cycles that unlock it, at SST's addresses. The command that follows goes to the first address.
    /// </summary>
    private static readonly (ulong Address, ulong Data)[] Unlock = [(0x5555, 0xAA), (0x2AAA, 0x55)];

    /// <summary>The commands that program, erase or lock, in the AMD and Intel sets.</summary>
    private static readonly ulong[] Altering = [0x10, 0x20, 0x30, 0x40, 0x60, 0x80, 0xA0, 0xE8];

    /// <summary>
    /// Those that follow one unlock: to program, to bypass the unlock, or to enter a set of commands that protect.
    /// </summary>
    private static readonly ulong[] AlteringOnceUnlocked = [0x20, 0x25, 0x40, 0x50, 0x60, 0xA0, 0xC0, 0xE0];

    /// <summary>Those that erase, after an unlock, <see cref="SetUpErase"/> and another unlock.</summary>
    private static readonly ulong[] Erasing = [0x10, 0x30, 0x50];

    /// <summary>SST decodes A0 to A14, so only those make autoselect certain.</summary>
    private readonly ulong _longAddressMask = (1UL << Math.Min(addressPins, 15)) - 1;

    /// <summary>
    /// How many cycles of the unlock it may have taken, and whether it is certain to have taken them.
    /// </summary>
    private (int Cycles, bool IsCertain) _unlocked = (0, true);

    private bool _isSetUpToErase;

    /// <summary>What it shows in place of its contents, by address.</summary>
    private Dictionary<ulong, byte> _answers = [];

    public enum Effect
    {
        /// <summary>The cycle belongs to a query, or ends one.</summary>
        Harmless,

        /// <summary>The cycle is not part of a query, and a flash ignores it.</summary>
        Stray,
        Alters,
    }

    /// <summary>Takes one write cycle.</summary>
    public Effect Take(LogicWord address, LogicWord command)
    {
        var before = _unlocked;
        var wasSetUpToErase = _isSetUpToErase;
        _answers = [];
        _unlocked = (0, true);
        _isSetUpToErase = false;
        if (command.Certain is 0xF0 or 0xFF)
        {
            return Effect.Harmless;
        }

        if (facts.Cfi == true && command.Certain == Query && QueryStride(address) is { } stride)
        {
            Show("QRY"u8.ToArray(), QueryAnswerAddress, stride);
            return Effect.Harmless;
        }

        if (facts.Unlock != true)
        {
            return AltersIfAmong(Altering, command);
        }

        if (before.Cycles < Unlock.Length)
        {
            var effect = TakeWhileLocked(address, command, before);
            _isSetUpToErase = wasSetUpToErase && _unlocked.Cycles > before.Cycles;
            return effect;
        }

        if (command.Certain == Autoselect)
        {
            if (before.IsCertain && Hits(address, Unlock[0].Address, _longAddressMask) == true)
            {
                Show(Convert.FromHexString(facts.JedecId ?? ""), start: 0, stride: 1);
            }

            return Effect.Harmless;
        }

        _isSetUpToErase = command.Matches(new LogicWord(SetUpErase)) != false;
        return AltersIfAmong(wasSetUpToErase ? [.. AlteringOnceUnlocked, .. Erasing] : AlteringOnceUnlocked, command);
    }

    /// <summary>After a write cycle that may or may not have happened, nothing that it shows is certain.</summary>
    public void LoseTrack()
    {
        _answers = [];
        _unlocked.IsCertain = false;
    }

    public LogicWord Read(LogicWord address) =>
        address.Certain is { } place && _answers.TryGetValue(place, out var answer)
            ? new LogicWord(answer)
            : LogicWord.Unknown;

    private static Effect AltersIfAmong(ulong[] commands, LogicWord command) =>
        command.Certain is { } certain && commands.Contains(certain) ? Effect.Alters : Effect.Stray;

    private static bool? Hits(LogicWord address, ulong wanted, ulong mask) =>
        (address & mask).Matches(new LogicWord(wanted & mask));

    private Effect TakeWhileLocked(LogicWord address, LogicWord command, (int Cycles, bool IsCertain) before)
    {
        // A cycle that breaks the sequence may itself start it again.
        foreach (var cycle in new[] { before.Cycles, 0 })
        {
            var isData = command.Matches(new LogicWord(Unlock[cycle].Data));
            var isCycle = isData & Hits(address, Unlock[cycle].Address, ShortAddressMask & _longAddressMask);
            if (isCycle != false)
            {
                var isCertain = (isData & Hits(address, Unlock[cycle].Address, _longAddressMask)) == true;
                _unlocked = (cycle + 1, isCertain && before.IsCertain && cycle == before.Cycles);
                return isCycle == true ? Effect.Harmless : Effect.Stray;
            }
        }

        return Effect.Stray;
    }

    /// <summary>
    /// How far apart the answer's characters lie: 1, or 2 in byte mode. Null for an address that starts no query.
    /// </summary>
    private ulong? QueryStride(LogicWord address) =>
        (address & ShortAddressMask).Certain switch
        {
            QueryAddress => 1,
            2 * QueryAddress when dataPins <= 8 => 2,
            _ => null,
        };

    private void Show(byte[] answer, ulong start, ulong stride) =>
        _answers = answer.Index().ToDictionary(each => (start + (ulong)each.Index) * stride, each => each.Item);
}
