namespace ToolchainBridge.Boards;

/// <summary>
/// The copper of a pad that is free of mask on one side. It is turned as the pad is, and the pad's hole may cut into
/// it.
/// </summary>
/// <param name="Centre">Its centre on the board.</param>
/// <param name="Width">Its size along x before rotation, in millimetres.</param>
/// <param name="Height">Its size along y before rotation, in millimetres.</param>
/// <param name="IsRound">Whether it is a circle or oval, not a rectangle.</param>
public sealed record PadLand(Point Centre, double Width, double Height, bool IsRound);
