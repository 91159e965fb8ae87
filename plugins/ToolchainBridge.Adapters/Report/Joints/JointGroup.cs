using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Joints;

/// <summary>The joints that share one colour on the picture, and one entry in its legend.</summary>
/// <param name="Style">The name by which the style sheet and painter.js know the colour.</param>
internal sealed record JointGroup(string Style, string Label, IReadOnlyList<SolderJoint> Joints);
