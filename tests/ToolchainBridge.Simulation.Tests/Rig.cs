using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Simulation.Tests;

/// <summary>
/// A board whose scan device U1 is in EXTEST, with a pin on each of some nets that a test sets and reads by name.
/// </summary>
internal sealed class Rig
{
    /// <summary>Noise reads the same this many times running once in two million.</summary>
    private const int Reads = 22;

    private readonly string[] _nets;
    private readonly char[] _bits;

    /// <param name="nets">With blanks between them. The first is on pin U1.9.</param>
    public Rig(string nets, Action<Sketch> build, params string[] faults)
    {
        _nets = nets.Split(' ');
        var sketch = new Sketch().Device("U1", [.. _nets.Select(net => $"B:{net}")]);
        build(sketch);
        var (bsdl, settings) = (sketch.Files[0], sketch.AllSettings);
        ScanDevice[] chain = [new("U1", bsdl, bsdl.PinMaps[0].Pins)];
        Board = new VirtualBoard(
            BoardParts.Of(sketch.Board(), settings, sketch.Library),
            chain,
            chain,
            settings,
            faults,
            seed: 1
        );
        _bits = [.. Enumerable.Repeat('0', bsdl.BoundaryLength)];
        Board.Walk("0");
        Board.Shift(ScanRegister.Instruction, "1100");
        Scan();
        Board.Shift(ScanRegister.Instruction, "0110");
    }

    public VirtualBoard Board { get; }

    public string? Harm => Board.Harm?.Message;

    /// <summary>The settings that put a number on a bus, or release it for null.</summary>
    public static string Put(string stem, int width, long? value) =>
        string.Join(
            ' ',
            Enumerable.Range(0, width).Select(bit => $"{stem}{bit}={(value is null ? "Z" : (value >> bit) & 1)}")
        );

    /// <summary>Makes one update for each argument, such as "A=1 B=0 C=Z".</summary>
    public Rig Set(params string[] updates)
    {
        foreach (var update in updates)
        {
            foreach (var setting in update.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                var cell = DataCell(setting[..^2]);
                (_bits[cell - 1], _bits[cell]) = setting[^1] == 'Z' ? ('0', '0') : ('1', setting[^1]);
            }

            Scan();
        }

        return this;
    }

    /// <summary>The level of each of some nets: 0, 1, or ? for noise.</summary>
    public string Read(string nets)
    {
        var scans = Enumerable.Range(0, Reads).Select(_ => Scan()).ToList();
        Assert.Null(Harm);
        return string.Concat(
            nets.Split(' ')
                .Select(DataCell)
                .Select(cell => scans.TrueForAll(scan => scan[cell] == scans[0][cell]) ? scans[0][cell] : '?')
        );
    }

    /// <summary>A bus in hexadecimal, with ? for a digit that has noise in it.</summary>
    public string ReadHex(string stem, int width) => Hex(string.Concat(Read(ModelledParts.Bus(stem, width)).Reverse()));

    public static string Hex(string bits) =>
        string.Concat(
            bits.Chunk(4).Select(digit => digit.Contains('?') ? "?" : $"{Convert.ToInt32(new string(digit), 2):X}")
        );

    private int DataCell(string net) => 3 + (2 * _nets.Index().First(each => each.Item == net).Index);

    private string Scan() => Board.Shift(ScanRegister.Data, new string(_bits));
}
