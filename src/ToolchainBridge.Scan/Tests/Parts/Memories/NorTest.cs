using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// Parallel NOR flash, by the CFI query or else by JEDEC's autoselect. No single open line turns one of these commands
/// into one that programs or erases. Intel's own identifier command is not used, since an open D7 would turn its 90h
/// into "program".
/// </summary>
internal sealed class NorTest(Harness harness) : IPartTest
{
    private const int ReadArrayAmd = 0xF0;
    private const int ReadArrayIntel = 0xFF;

    private readonly NorQuery _query = NorQuery.For(harness.Parts);

    public Script Write()
    {
        harness.DriveOrActive(Stem.Ce);
        harness.Drive(Stem.We);
        harness.Drive(Stem.Oe);
        var data = harness.Bus(Stem.D);
        harness.Pins(Stem.A).ForEach(pin => harness.DriveOr(pin, level: false));
        ParallelBus.RequireFixedControls(harness);
        RequireCommandLines();
        RamSafety.RequireOwnWriteEnable(harness);

        var script = new Script(harness);
        script.Set(Stem.Ce, false);
        script.Set(Stem.Oe, false);
        script.Set(Stem.We, false);
        script.Step();

        script.Purpose = "send the query";
        Command(script, 0, ReadArrayAmd);
        foreach (var (address, command) in _query.Commands)
        {
            Command(script, address, command);
        }

        script.Purpose = "read the answer";
        foreach (var (address, value) in _query.Answers)
        {
            script.Set(Stem.A, address);
            ParallelBus.Read(script, data, decoy: TestWords.Complement(value));
        }

        script.Purpose = "leave the query";
        Command(script, 0, ReadArrayAmd);
        Command(script, 0, ReadArrayIntel);
        return script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new NorResponse(pins, _query);

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        ["This test reads the flash's identifier, and writes nothing to its array."];

    private static void Command(Script script, int address, int command)
    {
        script.Set(Stem.A, address);
        script.Set(Stem.D, command);
        script.Step();
        script.Set(Stem.Ce, true);
        script.Step();
        script.Set(Stem.We, true);
        script.Step();
        script.Set(Stem.We, false);
        script.Step();
        script.Set(Stem.Ce, false);
        script.Step();
    }

    private void RequireCommandLines()
    {
        var needed = harness
            .Pins(Stem.D)
            .Where(pin => pin.Role.Index < 8)
            .Concat(harness.Pins(Stem.A).Where(pin => _query.Moves(pin.Role.Index)));
        if (needed.FirstOrDefault(pin => harness.LineOf(pin.Pin)?.Drive is null) is { } missing)
        {
            throw Harness.OutOfReach(missing, "drive");
        }

        var selects = harness.Pins(Stem.Ce).ConvertAll(pin => harness.LineOf(pin.Pin));
        if (harness.Pins(Stem.Oe).Exists(enable => selects.Contains(harness.LineOf(enable.Pin))))
        {
            throw new UntestableException(
                "always-on",
                "its select and its output enable are on one net, so it cannot be sent a command",
                "Wire them to separate scan pins."
            );
        }
    }
}
