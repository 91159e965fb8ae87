using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// One test in the part of SVF revision E that most players take: whole-chain scans with no padding, numbers with no
/// decimal point, ASCII, lines within 256 characters and a final newline. There is no TRST statement, because OpenOCD
/// would release the system reset with it.
/// </summary>
internal sealed class SvfFile
{
    public const string TrstAdvice =
        "Player: If the cable drives TRST, release it first. This file does not change TRST or the system reset.";

    private readonly SvfText _text = new();
    private readonly List<int> _scanLines = [];
    private readonly ChainTest _chain;
    private readonly SvfPlayer _player;

    public SvfFile(string name, ChainTest chain, ScanTest test, string fingerprint, string advice, SvfPlayer player)
    {
        Name = name;
        Test = test;
        _chain = chain;
        _player = player;
        Head(advice);
        Begin(fingerprint);
        foreach (var step in test.Steps)
        {
            _text.Note(step.Purpose);
            Scan(step);
            _scanLines.Add(_text.Lines);
            Wait(step.IdleClocks);
        }

        _text.Statement("STATE RESET;");
    }

    public string Name { get; }

    public ScanTest Test { get; }

    public string Text => _text.ToString();

    public int Commands => _text.Statements;

    /// <summary>The line on which each step's statement ends.</summary>
    public IReadOnlyList<int> ScanLines => _scanLines;

    private int InstructionLength => _chain.Devices.Sum(device => device.Bsdl.InstructionLength);

    private void Head(string advice)
    {
        _text.Note($"{Name}, written by ToolchainBridge. {advice}");
        foreach (var note in Test.Notes)
        {
            _text.Note(note);
        }

        _text.Note(
            "Chain, TDI to TDO: "
                + $"{string.Join(", ", _chain.Devices.Select(device => $"{device.Part} ({device.Bsdl.Entity})"))}"
        );
        foreach (var note in _chain.FixtureNotes)
        {
            _text.Note($"Fixture: {note}");
        }

        if (_chain.Devices.Any(device => device.Bsdl.Tap.Trst is not null))
        {
            _text.Note(TrstAdvice);
        }

        if (_player == SvfPlayer.Urjtag)
        {
            _text.Note(
                "Player: For UrJTAG only. Do not run detect. "
                    + Invariant($"Declare the chain as one part: addpart {InstructionLength}")
            );
        }
        else if (_player == SvfPlayer.Openfpgaloader)
        {
            _text.Note("Player: For openFPGALoader only, with --index-chain 0.");
        }
    }

    private void Begin(string fingerprint)
    {
        if (_chain.TckHertz > 0)
        {
            _text.Frequency(_chain.TckHertz);
        }

        // OpenOCD logs a statement's line with its comment, which ties even a log with no mismatch to this revision.
        // openFPGALoader knows a comment only at the start of a line.
        _text.Statement(
            _player == SvfPlayer.Openfpgaloader ? "STATE RESET;" : $"STATE RESET; ! tbridge test {fingerprint}"
        );
        if (_player == SvfPlayer.Openfpgaloader)
        {
            RefuseTrailingPadding();
        }

        _text.Statement("ENDIR IDLE;");
        _text.Statement("ENDDR IDLE;");
        _text.Statement("STATE IDLE;");
    }

    /// <summary>
    /// With another index, openFPGALoader shifts ones or zeros in behind each scan, by its version. That would turn
    /// opcodes into others before any comparison failed. So the registers that a reset selects are filled with each
    /// level and read back, with no capture.
    /// </summary>
    private void RefuseTrailingPadding()
    {
        var length = 32 * _chain.Devices.Count;
        _text.Note("a mismatch here means that --index-chain is not 0, or that the chain is broken");
        _text.Statement("ENDDR DRPAUSE;");
        foreach (var level in "01")
        {
            Shift(ScanRegister.Data, new string(level, length), new string('X', length));
            Shift(ScanRegister.Data, new string(level, length), new string(level, length));
        }
    }

    private void Scan(ScanStep step)
    {
        if (
            _player == SvfPlayer.Urjtag
            && step.Register == ScanRegister.Instruction
            && step.Tdi.Length > InstructionLength
        )
        {
            ShiftInPieces(step, InstructionLength);
        }
        else
        {
            Shift(step.Register, step.Tdi, step.Tdo);
        }
    }

    /// <summary>
    /// UrJTAG goes on from Pause-IR with no update or capture, so the pieces make one scan. The ones that round it up
    /// go in just before the bits that stay, where they change neither those nor any bit that is compared.
    /// </summary>
    private void ShiftInPieces(ScanStep step, int length)
    {
        var filler = new string('1', (length - (step.Tdi.Length % length)) % length);
        var tdi = step.Tdi.Insert(step.Tdi.Length - length, filler);
        var tdo = step.Tdo.PadRight(tdi.Length, 'X');
        _text.Statement("ENDIR IRPAUSE;");
        for (var start = 0; start < tdi.Length; start += length)
        {
            Shift(ScanRegister.Instruction, tdi.Substring(start, length), tdo.Substring(start, length));
        }

        _text.Statement("ENDIR IDLE;");
        _text.Statement("STATE IDLE;");
    }

    private void Shift(ScanRegister register, string tdi, string tdo)
    {
        // openFPGALoader puts no padding before a scan that finds the TAPs already shifting.
        if (_player == SvfPlayer.Openfpgaloader)
        {
            _text.Statement(register == ScanRegister.Instruction ? "STATE IRSHIFT;" : "STATE DRSHIFT;");
        }

        _text.Statement(ScanStatement.Of(register, tdi, tdo));
    }

    /// <summary>
    /// A count of clocks lasts long enough at any slower rate. Where OpenOCD cannot go as slowly, it gets the time too.
    /// </summary>
    private void Wait(int clocks)
    {
        if (clocks > 0)
        {
            var time = _chain.TckHertz is > 0 and < OpenOcdConfig.SlowestHertz
                ? Invariant($" {Math.Ceiling(clocks * 1000.0 / _chain.TckHertz):0}E-3 SEC")
                : "";
            _text.Statement(Invariant($"RUNTEST {clocks} TCK{time};"));
        }
    }
}
