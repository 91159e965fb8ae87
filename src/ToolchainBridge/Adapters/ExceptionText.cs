using System.Reflection;

namespace ToolchainBridge.Adapters;

/// <summary>Describes what an adapter or a plugin threw, on one line and with no stack trace.</summary>
internal static class ExceptionText
{
    public static string Of(Exception failure) =>
        failure switch
        {
            TargetInvocationException { InnerException: { } inner } => Of(inner),
            TypeInitializationException { InnerException: { } inner } => Of(inner),
            ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Of(first),
            _ => $"{failure.GetType().Name}: {failure.Message.ReplaceLineEndings(" ").Trim()}",
        };
}
