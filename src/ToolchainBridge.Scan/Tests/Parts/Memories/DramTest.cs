using System.Globalization;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// What the tests of SDR and DDR3 SDRAM share. Both polarities in one row prove the data lines. That row must then keep
/// its word while others are written, one for each address and bank line, and while writes are tried with the select,
/// the clock enable or the masks against them. Rows use every address pin, so only column 0 is needed.
/// </summary>
internal abstract class DramTest(Harness harness) : IPartTest
{
    /// <summary>A10, which makes a precharge close every bank.</summary>
    protected const int AllBanks = 1 << 10;

    /// <summary>The base row is refreshed after each other write, and read back once it is about this old.</summary>
    private const double OldestWordSeconds = 0.15;

    /// <summary>
    /// The step at which the base row was last closed, and so refreshed; -1 while it holds no word to keep.
    /// </summary>
    private int _restoredAt;

    /// <summary>What keeps a write from landing.</summary>
    protected enum WriteBlocker
    {
        None,
        Deselected,
        ClockDisabled,
        Masked,
    }

    protected Harness Harness => harness;

    protected Script Script { get; private set; } = null!;

    protected List<PartLine> Data { get; private set; } = [];

    /// <summary>The data-sheet limits that no scan test can keep, as a phrase.</summary>
    protected abstract string LimitsExceeded { get; }

    public Script Write()
    {
        Connect();
        RamSafety.Require(harness);
        Script = new Script(harness);
        Initialise();

        Script.Purpose = "data lines";
        foreach (var word in new[] { TestWords.Checkerboard, TestWords.Complement(TestWords.Checkerboard) })
        {
            WriteBase(word);
            ReadBase(word);
        }

        Script.Purpose = "address and control lines";
        var writes = new Queue<(int Mark, OtherWrite Write)>(OtherWrites().Index());
        while (writes.Count > 0)
        {
            WriteBase(TestWords.Base);
            var oldest = Script.Seconds + OldestWordSeconds;
            do
            {
                var (mark, write) = writes.Dequeue();
                AccessRow(write.HighLine, () => WriteWord(TestWords.Mark(mark), write.Blocker));
                if (write.Blocker == WriteBlocker.None && writes.Count > 0 && Script.Seconds < oldest)
                {
                    AccessRow(highLine: null, WaitForRow);
                }
            } while (writes.Count > 0 && Script.Seconds < oldest);

            ReadBase(TestWords.Base);
        }

        Script.Purpose = "leave it silent";
        Stop();
        return Script;
    }

    public abstract Func<IResponse> Responses(PinSet pins);

    public ulong Reach(PinSet pins, RolePin open) =>
        open.Role.Stem switch
        {
            Stem.D => pins.Where(pin => pin == open),
            Stem.Dm or Stem.Dqs => pins.Lane(open.Role.Index),
            _ => ulong.MaxValue,
        };

    public IEnumerable<string> Notes(double longestRefreshGap)
    {
        var parts = Prose.List(harness.Parts.Select(part => part.Reference));
        var leastHertz = harness.Chain.LeastTckHertz(longestRefreshGap, WorkingConditions.RetentionSeconds);
        yield return $"This test runs {parts} far below the rated clock, so it exceeds these data-sheet limits: "
            + $"{LimitsExceeded}.";
        yield return string.Create(
            CultureInfo.InvariantCulture,
            $"At this TCK, a word goes up to {longestRefreshGap * 1000:0.#} ms with no refresh. "
                + $"To keep that within 64 ms, TCK must be at least {leastHertz / 1000:0} kHz, "
                + $"with no pause between scans."
        );
    }

    protected virtual void Connect()
    {
        harness.Drive(Stem.Clk);
        harness.DriveOrActive(Stem.Cs);
        harness.DriveOrActive(Stem.Cke);
        harness.Drive(Stem.Ras);
        harness.Drive(Stem.Cas);
        harness.Drive(Stem.We);
        Data = harness.Bus(Stem.D);
        harness.Pins(Stem.Dm).FindAll(IsInUsedLane).ForEach(pin => harness.DriveOr(pin, level: false));

        // The mode register and the precharge take A0 to A10 and the low bank lines. Above those, a line may be tied
        // low.
        foreach (var pin in harness.Pins(Stem.A).Concat(harness.Pins(Stem.Ba)))
        {
            if (pin.Role is { Stem: Stem.A, Index: > 10 } or { Stem: Stem.Ba, Index: > 1 })
            {
                harness.DriveOr(pin, level: false);
            }
            else
            {
                harness.Drive(pin);
            }
        }

        if (harness.Lines.Find(HasMixedRoles) is { Drive: not null } mixed)
        {
            throw new UntestableException(
                "shared-line",
                $"{mixed.Node} is on pins of different roles, which need different levels",
                "Give each of those pins a net of its own."
            );
        }
    }

    protected bool IsInUsedLane(RolePin pin) =>
        Data.SelectMany(line => line.Ends)
            .Any(end => end.Pin.Pin.Part == pin.Pin.Part && end.Pin.Role.Index / 8 == pin.Role.Index);

    /// <summary>From an unknown state to one with every bank closed and the modes set.</summary>
    protected abstract void Initialise();

    /// <summary>Writes to column 0 of the open row, and waits until the row may be closed.</summary>
    protected abstract void WriteWord(int word, WriteBlocker blocker);

    /// <summary>
    /// Reads column 0 of the open row, with the bus released, and waits until the part has left the bus.
    /// </summary>
    protected abstract void ReadWord();

    protected abstract void Stop();

    /// <summary>One clock: the command is set up as the clock falls, and taken as it rises.</summary>
    protected void Clock(DramBusCommand command = DramBusCommand.NoOperation, bool isSelected = true)
    {
        SetCommand(command, isSelected);
        Edge(rises: false);
        Edge(rises: true);
    }

    protected void Clocks(int count)
    {
        for (var clock = 0; clock < count; clock++)
        {
            Clock();
        }
    }

    protected void Edge(bool rises)
    {
        Script.Set(Stem.Clk, rises);
        Script.Step();
    }

    protected void SetCommand(DramBusCommand command, bool isSelected = true)
    {
        Script.Set(Stem.Cs, isSelected && command != DramBusCommand.NoOperation);
        Script.Set(Stem.Ras, ((int)command & 0b100) != 0);
        Script.Set(Stem.Cas, ((int)command & 0b010) != 0);
        Script.Set(Stem.We, ((int)command & 0b001) != 0);
    }

    protected void SetMode(int register, int word)
    {
        Script.Set(Stem.Ba, register);
        Script.Set(Stem.A, word);
        Clock(DramBusCommand.SetMode);
    }

    /// <summary>The masks of all lanes always move together, so they may share a line.</summary>
    private static bool HasMixedRoles(PartLine line)
    {
        var roles = line
            .Ends.Select(end => end.Pin.Role)
            .Select(role => role.Stem == Stem.Dm ? role with { Index = 0 } : role);
        return roles.Distinct().Count() > 1;
    }

    /// <summary>DDR3 needs four clocks between two activates, however slow they are (tRRD).</summary>
    private void WaitForRow() => Clocks(harness.Parts[0].Kind == PartKind.Ddr3 ? 2 : 0);

    /// <summary>
    /// The writes that must leave the base row alone: one with each address line high, and one with each blocker.
    /// </summary>
    private IEnumerable<OtherWrite> OtherWrites()
    {
        var addressLines = Script.Driven(Stem.A).Concat(Script.Driven(Stem.Ba)).Select(pin => pin.Line).Distinct();
        (Stem Pins, WriteBlocker Blocker)[] controls =
        [
            (Stem.Cs, WriteBlocker.Deselected),
            (Stem.Cke, WriteBlocker.ClockDisabled),
            (Stem.Dm, WriteBlocker.Masked),
        ];
        var elsewhere = addressLines.Select(line => new OtherWrite(line, WriteBlocker.None));
        var blocked = controls
            .Where(control => Script.Driven(control.Pins).Length > 0)
            .Select(control => new OtherWrite(null, control.Blocker));
        return elsewhere.Concat(blocked);
    }

    private void WriteBase(int word)
    {
        _restoredAt = -1;
        AccessRow(highLine: null, () => WriteWord(word, WriteBlocker.None));
    }

    /// <summary>
    /// A floating bus keeps its last level, so the other word is driven first: an open line then cannot pass.
    /// </summary>
    private void ReadBase(int word)
    {
        Script.SetByte(Stem.D, TestWords.Complement(word));
        AccessRow(highLine: null, ReadWord);
    }

    /// <summary>Opens a row, uses it and closes it, which also refreshes it.</summary>
    /// <param name="highLine">The one address line that is high in the row's address; null for the base row.</param>
    private void AccessRow(PartLine? highLine, Action use)
    {
        Script.Set(Stem.A, 0);
        Script.Set(Stem.Ba, 0);
        if (highLine is not null)
        {
            Script.Set(highLine, true);
        }

        Clock(DramBusCommand.Activate);
        if (highLine is null && _restoredAt >= 0)
        {
            Script.RefreshGaps.Add(_restoredAt..(Script.Steps.Count - 1));
        }

        Script.Set(Stem.A, 0);
        use();
        Script.Set(Stem.A, AllBanks);
        Clock(DramBusCommand.Precharge);
        if (highLine is null)
        {
            _restoredAt = Script.Steps.Count - 1;
        }
    }

    private sealed record OtherWrite(PartLine? HighLine, WriteBlocker Blocker);
}
