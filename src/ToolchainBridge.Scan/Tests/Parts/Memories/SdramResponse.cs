using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>SDR SDRAM in the mode that its test sets.</summary>
internal sealed class SdramResponse(PinSet pins) : DramResponse(pins, startsClosed: false)
{
    /// <summary>
    /// The bits of the mode that matter: the burst's order and the write burst mode do not, in bursts of one.
    /// </summary>
    private const int ModeBits = 0x1F7;

    /// <summary>
    /// An open on A3 can set this bit. A part should ignore it in bursts of one, but the diagnosis does not rely on
    /// that.
    /// </summary>
    private const int InterleavedOrder = 0x008;

    private bool _isSetUp;
    private (ulong? Row, PinLevels Masks)? _read;
    private PartAnswer _answer;

    protected override bool IsSetUp => _isSetUp;

    public override PartAnswer Step(PinLevels before, PinLevels now)
    {
        if (before.Of(Pins[Stem.Clk]) != false || now.Of(Pins[Stem.Clk]) != true)
        {
            return _answer;
        }

        _answer = default;
        foreach (var (mask, _, data) in _read is null ? [] : Lanes)
        {
            _answer |= mask != 0 && _read!.Value.Masks.Of(mask) == true ? default : Fetch(_read!.Value.Row, data);
        }

        var levels = now.SteadySince(before);
        var (command, row) = Take(levels);
        _read = command == DramBusCommand.Read ? (row, levels) : null;
        if (command == DramBusCommand.SetMode)
        {
            var mode = Pins.Number(Stem.A, levels);
            _isSetUp = (mode & ModeBits) == SdramTest.Mode && Pins.Number(Stem.Ba, levels) == 0;
            IsInDoubt |= (mode & InterleavedOrder) != 0;
        }

        for (var lane = 0; lane < Lanes.Length && command == DramBusCommand.Write; lane++)
        {
            Store(row, lane, levels);
        }

        return _answer;
    }
}
