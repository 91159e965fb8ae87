using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// The data, masks and strobes of a DDR3 memory with its DLL off. Time is counted in edges of the clock, two to a
/// cycle.
/// </summary>
internal sealed class Ddr3Bursts
{
    private const int Length = 8;

    /// <summary>With the DLL off, read data starts one clock before the CAS latency of 6.</summary>
    private const int ReadEdges = 2 * 5;
    private const int WriteEdges = 2 * 6;

    private static readonly Signal On = new(true, IsByTest: true);

    private readonly MemoryContents _contents;
    private readonly RoleInput[] _data;
    private readonly RoleInput[] _masks;
    private readonly RoleOutput[] _strobeDrivers;
    private readonly (Lane Lane, DifferentialInput Strobe)[] _lanes;
    private readonly Dictionary<long, LogicWord> _reads = [];

    /// <summary>The cell that each lane is due to write at each edge.</summary>
    private readonly Dictionary<(long Edge, Lane Lane), LogicWord> _writes = [];

    /// <summary>In write levelling, the clock's level at each lane's last rising strobe.</summary>
    private readonly Dictionary<Lane, bool?> _levelled = [];
    private long _edge;

    public Ddr3Bursts(PartPins pins, MemoryContents contents)
    {
        var strobes = pins.Inputs(Stem.Dqs);
        _contents = contents;
        _data = pins.Inputs(Stem.D);
        _masks = pins.Inputs(Stem.Dm);
        _strobeDrivers = pins.Drivers(Stem.Dqs);
        _lanes =
        [
            .. Lane.AllOf(pins, Stem.Dqs).Select(lane => (lane, new DifferentialInput(strobes.Numbered(lane.Index)))),
        ];
    }

    public bool IsBusy => _reads.Count + _writes.Count > 0;

    public void Read(LogicWord start, bool isInterleaved)
    {
        for (var beat = 0UL; beat < Length; beat++)
        {
            // In sequential order, each half of the burst wraps round by itself.
            var first = (start & (Length - 1)).Certain;
            var offset = isInterleaved ? first ^ beat : ((first ^ beat) & 4) | ((first + beat) & 3);
            _reads[_edge + ReadEdges + (long)beat] = offset is null
                ? LogicWord.Unknown
                : _contents.Read(Cell(start, offset.Value));
        }
    }

    /// <summary>
    /// Reads the multi-purpose register, whose 0, 1, 0, 1 only the first pin of each lane is sure to show.
    /// </summary>
    public void ReadPattern()
    {
        for (var beat = 0; beat < Length; beat++)
        {
            _reads[_edge + ReadEdges + beat] = _lanes.Aggregate(LogicWord.Unknown, (word, each) =>
                word.With(each.Lane.FirstBit, beat % 2 == 1)
            );
        }
    }

    /// <summary>A write always fills its block from the first column.</summary>
    public void Write(LogicWord start)
    {
        foreach (var (lane, _) in _lanes)
        {
            for (var beat = 0; beat < Length; beat++)
            {
                _writes[(_edge + WriteEdges + beat, lane)] = Cell(start, (ulong)beat);
            }
        }
    }

    /// <summary>Counts an edge of the clock. A beat whose strobe has not come by now is written as noise.</summary>
    public void Advance()
    {
        foreach (var (lane, _) in _lanes)
        {
            if (_writes.Remove((_edge, lane), out var cell))
            {
                _contents.Write(cell, LogicWord.Unknown, lane.Mask);
            }
        }

        _reads.Remove(_edge++);
    }

    /// <summary>
    /// Takes the beats that the strobes latch. Each edge must lie within half a cycle of the clock's like edge.
    /// </summary>
    public void FollowStrobes(bool? clock, bool? latchedClock)
    {
        foreach (var (lane, strobe) in _lanes)
        {
            if (strobe.Sample() != true)
            {
                continue;
            }

            _levelled[lane] = strobe.Level == true ? latchedClock : _levelled.GetValueOrDefault(lane);
            var isMasked = _masks.Numbered(lane.Index).LatchedWord()[lane.Index];
            if (_writes.Remove((strobe.Level == clock ? _edge : _edge + 1, lane), out var cell) && isMasked != true)
            {
                _contents.Write(cell, isMasked is null ? LogicWord.Unknown : _data.LatchedWord(), lane.Mask);
            }
        }
    }

    /// <summary>Drives what is due now. The strobes go low one clock before the data.</summary>
    public void Drive(bool? clock, bool isLevelling)
    {
        var isReading = _reads.TryGetValue(_edge, out var word);
        var isPreamble = _reads.ContainsKey(_edge + 1) || _reads.ContainsKey(_edge + 2);
        foreach (var (lane, _) in _lanes)
        {
            var data = isLevelling ? LogicWord.Unknown.With(lane.FirstBit, _levelled.GetValueOrDefault(lane)) : word;
            lane.Drive(isReading || isLevelling ? On : Signal.Low, data);
        }

        Array.ForEach(_strobeDrivers, strobe =>
            strobe.Drive(isReading || isPreamble ? On : Signal.Low, new Signal(isReading & clock))
        );
    }

    public void DriveNoise(Signal enable)
    {
        Array.ForEach(_lanes, each => each.Lane.Drive(enable, LogicWord.Unknown));
        Array.ForEach(_strobeDrivers, strobe => strobe.Drive(enable, Signal.Unknown));
    }

    public void Clear()
    {
        _reads.Clear();
        _writes.Clear();
        _levelled.Clear();
    }

    private static LogicWord Cell(LogicWord start, ulong offset) => (start & ~(Length - 1UL)) | new LogicWord(offset);
}
