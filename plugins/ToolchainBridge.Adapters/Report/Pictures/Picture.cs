using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Report.Pictures;

/// <summary>
/// The board as picture.js reads it, in millimetres in the board's frame. A line is x, y, x, y and so on. It is
/// versioned because <c>diagnose --html</c> reads it back from a report that may be older or newer than the program.
/// </summary>
internal sealed record Picture(
    int Version,
    IReadOnlyList<double[]> Outline,
    IReadOnlyList<Picture.DrawnPart> Parts,
    IReadOnlyList<Picture.DrawnPad> Pads
)
{
    public const int CurrentVersion = 1;

    /// <summary>The id of the element that holds it.</summary>
    public const string Id = "picture";

    internal sealed record DrawnPart(string Name, Sides Side, double[] Line);

    /// <summary>
    /// A pad. There may be tens of thousands, so its names are short, and what is usual is null and left out.
    /// </summary>
    /// <param name="On">The sides on which it is drawn.</param>
    internal sealed record DrawnPad(double X, double Y, double W, double H, Sides On)
    {
        public string? Net { get; init; }

        /// <summary>Such as <c>U12.17</c>; null for a via or a hole.</summary>
        public string? Pin { get; init; }

        /// <summary>Degrees counter-clockwise.</summary>
        public double? Turn { get; init; }

        public double? Drill { get; init; }

        public bool? Round { get; init; }

        public bool? Via { get; init; }
    }
}
