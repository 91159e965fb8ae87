using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.GenCad;

/// <summary>Writes lengths and places. GenCAD's y points up, as the board's does.</summary>
internal sealed class GenCadUnits(LengthUnit unit)
{
    public string Name => unit == LengthUnit.Inch ? "INCH" : "MM";

    public static string Angle(double degrees) => Decimals.Plain(((degrees % 360) + 360) % 360, 4);

    public string Of(double millimetres) =>
        unit == LengthUnit.Inch ? Decimals.Plain(millimetres / 25.4, 6) : Decimals.Plain(millimetres, 4);

    public string Of(Point point) => Of(point.X, point.Y);

    public string Of(double x, double y) => $"{Of(x)} {Of(y)}";

    public IEnumerable<string> Lines(IReadOnlyList<Point> polyline) =>
        polyline.Zip(polyline.Skip(1), (from, to) => $"LINE {Of(from)} {Of(to)}");
}
