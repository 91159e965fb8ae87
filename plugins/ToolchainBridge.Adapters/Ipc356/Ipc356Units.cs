using ToolchainBridge.Boards;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>Lengths as a file's counts. In fixed columns they are padded with zeros, which pcb-rnd demands.</summary>
internal sealed class Ipc356Units(LengthUnit unit)
{
    private const int LargestCoordinate = 999_999;
    private const int LargestSize = 9_999;

    public string Parameter => unit == LengthUnit.Mm ? "P  UNITS CUST 1" : "P  UNITS CUST 0";

    public int Counts(double millimetres) => (int)Math.Round(millimetres / (unit == LengthUnit.Mm ? 0.001 : 0.00254));

    public bool Reaches(Point place) => Counts(Math.Max(Math.Abs(place.X), Math.Abs(place.Y))) <= LargestCoordinate;

    /// <summary>A pad too large for its field is written smaller, which still lies on its copper.</summary>
    public string Size(double millimetres) => Invariant($"{Math.Min(Counts(millimetres), LargestSize):0000}");

    public string Position(Point place) =>
        Invariant($"X{Counts(place.X):+000000;-000000}Y{Counts(place.Y):+000000;-000000}");
}
