namespace ToolchainBridge.Boards;

/// <summary>Several copies of one board, made and probed as one piece.</summary>
/// <param name="Whole">
/// Every copy, and what lies between them. The first copy comes first, with the board's own names and places; the
/// second has <c>R1@2</c> on <c>GND@2</c>, and so on.
/// </param>
/// <param name="Copies">Where each copy lies, the first included.</param>
public sealed record Panel(Board Whole, IReadOnlyList<BoardCopy> Copies);
