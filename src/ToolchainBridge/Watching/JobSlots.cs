namespace ToolchainBridge.Watching;

/// <summary>
/// Limits how many designs are worked on at once. Reading has places of its own, so that a changed design is known to
/// be pending while others are being generated.
/// </summary>
internal sealed class JobSlots(int count)
{
    public SemaphoreSlim Readers { get; } = new(count);

    public SemaphoreSlim Generators { get; } = new(count);

    public bool IsIdle => Readers.CurrentCount == count && Generators.CurrentCount == count;
}
