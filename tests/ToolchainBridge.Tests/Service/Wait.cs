namespace ToolchainBridge.Tests.Service;

internal static class Wait
{
    /// <summary>Waits for work on other threads. The limit only ends a test that would hang.</summary>
    public static void Until(Func<bool> condition, Func<string> story = null)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(3); !condition(); Thread.Sleep(2))
        {
            if (DateTime.UtcNow > deadline)
            {
                Assert.Fail($"It did not happen. {story?.Invoke()}");
            }
        }
    }
}
