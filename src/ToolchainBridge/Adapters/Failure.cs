using System.Reflection;

namespace ToolchainBridge.Adapters;

internal static class Failure
{
    /// <summary>What someone else's code threw, on one line and with no stack trace.</summary>
    public static string Describe(Exception failure) =>
        failure switch
        {
            TargetInvocationException or TypeInitializationException when failure.InnerException is { } inner => Describe(inner),
            ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Describe(first),
            _ => $"{failure.GetType().Name}: {failure.Message.ReplaceLineEndings(" ").Trim()}",
        };
}
