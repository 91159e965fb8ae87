namespace ToolchainBridge.Adapters.Layout;

/// <summary>All markers share one layer, and so one colour: the shape tells them apart.</summary>
internal enum MarkerShape
{
    Circle,
    Cross,
    Square,
}
