using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// Asynchronous SRAM. Both polarities at one address prove the data lines. That address must then keep its word while
/// others are written, one for each address line, and while writes are tried with each select inactive.
/// </summary>
internal sealed class SramTest(Harness harness) : IPartTest
{
    private List<PartLine> _data = [];
    private Script _script = null!;

    public Script Write()
    {
        Connect();
        _script = new Script(harness);
        Rest();

        _script.Purpose = "data lines";
        _script.Set(Stem.A, 0);
        _script.Set(Stem.Be, true);
        foreach (var word in new[] { TestWords.Checkerboard, TestWords.Complement(TestWords.Checkerboard) })
        {
            WriteWord(word);
            Read(word);
            CheckRelease();
        }

        _script.Purpose = "address lines";
        var marks = 0;
        WriteWord(TestWords.Base);
        foreach (var line in _script.Driven(Stem.A).Select(pin => pin.Line).Distinct())
        {
            _script.Set(line, true);
            WriteWord(TestWords.Mark(marks++));
            _script.Set(line, false);
        }

        _script.Purpose = "writes that must not land";
        foreach (var select in _script.Driven(Stem.Ce).DistinctBy(pin => pin.Line))
        {
            WriteWord(TestWords.Mark(marks++), inactive: select);
        }

        var masks = harness.Pins(Stem.Be);
        if (
            masks.Count > 0
            && masks.TrueForAll(mask => harness.LineOf(mask.Pin) is { Drive: not null } or { Constant: true })
        )
        {
            WriteWord(TestWords.Mark(marks), isMasked: true);
        }

        _script.Purpose = "read the first address";
        Read(TestWords.Base);
        return _script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new SramResponse(pins);

    public ulong Reach(PinSet pins, RolePin open) =>
        open.Role.Stem switch
        {
            Stem.D => pins.Where(pin => pin == open),
            Stem.Be => pins.Lane(open.Role.Index),
            _ => ulong.MaxValue,
        };

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        [$"This test overwrites some words of {Prose.List(harness.Parts.Select(part => part.Reference))}."];

    private void Connect()
    {
        harness.DriveOrActive(Stem.Ce);
        harness.Drive(Stem.We);
        harness.DriveOrActive(Stem.Oe);
        _data = harness.Bus(Stem.D);
        harness.Pins(Stem.Be).ForEach(pin => harness.DriveOr(pin, level: null));
        harness.Pins(Stem.A).ForEach(pin => harness.DriveOr(pin, level: null));
        ParallelBus.RequireWayToSilence(harness);
        ParallelBus.RequireFixedControls(harness);
        RamSafety.Require(harness);
        RamSafety.RequireOwnWriteEnable(harness);
    }

    /// <summary>Whether the output enable can stay inactive while the part is selected.</summary>
    private bool HasOwnOutputEnable =>
        _script.Driven(Stem.Oe).Length >= harness.Parts.Count
        && !_script.Driven(Stem.Oe).Any(pin => _script.Driven(Stem.Ce).Any(select => select.Line == pin.Line));

    private void Rest()
    {
        _script.Set(Stem.We, false);
        _script.Set(Stem.Oe, false);
        _script.Set(Stem.Ce, false);
        _script.Step();
    }

    /// <summary>
    /// With no output enable of its own, the part stays off the bus only if the write enable comes first and goes last.
    /// </summary>
    /// <param name="inactive">A select that stays inactive.</param>
    private void WriteWord(int word, (Role Role, PartLine Line)? inactive = null, bool isMasked = false)
    {
        _script.SetByte(Stem.D, word);
        _script.Set(Stem.Be, !isMasked);
        _script.Step();

        _script.Set(Stem.We, true);
        StepUnless(HasOwnOutputEnable);
        _script.Set(Stem.Ce, true);
        if (inactive is var (role, line))
        {
            _script.Set(line, !role.ActiveLevel);
        }

        _script.Step();
        _script.Set(Stem.Ce, false);
        StepUnless(HasOwnOutputEnable);
        Rest();
    }

    private void StepUnless(bool isNeedless)
    {
        if (!isNeedless)
        {
            _script.Step();
        }
    }

    /// <summary>
    /// Only a pull on a data line shows that the part stays off the bus while its output enable is inactive.
    /// </summary>
    private void CheckRelease()
    {
        if (HasOwnOutputEnable && _data.Exists(line => line.RestLevel is not null))
        {
            _script.Set(Stem.Ce, true);
            _script.Step();
            _script.Observe(_data);
            Rest();
        }
    }

    private void Read(int word)
    {
        _script.Set(Stem.Be, true);
        ParallelBus.Read(_script, _data, decoy: TestWords.Complement(word));
    }
}
