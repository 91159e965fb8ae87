using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>A <see cref="NetRow"/> as the scripts read it.</summary>
/// <param name="Pins">The proved joints, then the other joints, then the pins that are not counted as joints.</param>
/// <param name="Proved">How many of the pins are proved joints.</param>
/// <param name="Joints">How many of the pins are joints, proved or not.</param>
/// <param name="Found">What scan, the probe and BIST each find.</param>
/// <param name="Why">For the same three, the index of the reason why they miss faults.</param>
internal sealed record NetTableRow(
    string Name,
    NetGrade Grade,
    string[] Pins,
    int Proved,
    int Joints,
    string Missed,
    Faults[] Found,
    int?[] Why
);
