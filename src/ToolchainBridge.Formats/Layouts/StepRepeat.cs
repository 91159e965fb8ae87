using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>Rows and columns of one step within another, its panel.</summary>
/// <param name="At">Where the datum of the first copy lies.</param>
/// <param name="Degrees">How far each copy is turned about its datum, counter-clockwise.</param>
internal sealed record StepRepeat(
    string Step,
    Point At,
    Point Pitch,
    int Columns,
    int Rows,
    double Degrees,
    bool IsMirrored
);
