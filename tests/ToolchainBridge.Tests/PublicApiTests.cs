using System.ComponentModel;
using System.Reflection;
using ToolchainBridge.Adapters;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Tests;

/// <summary>
/// Released types cannot be removed, so those that no plugin needs are hidden from its author's editor.
/// </summary>
public sealed class PublicApiTests
{
    private static readonly Assembly Contract = typeof(IAdapter).Assembly;

    /// <summary>What a plugin implements, throws, or calls by itself.</summary>
    private static readonly Type[] StartingPoints =
    [
        typeof(Adapter<>),
        typeof(IExportFormat),
        typeof(InputException),
        typeof(NoOptions),
        typeof(TextFile),
        typeof(DesignCoverage),
    ];

    [Fact]
    public void PublicType_IsHiddenExactlyWhenAPluginNeverMeetsIt()
    {
        HashSet<Type> met = [];
        Array.ForEach(StartingPoints, type => Visit(type, met));

        var wrong = Contract.GetExportedTypes().Where(type => met.Contains(type) == IsHidden(type)).ToList();

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    private static bool IsHidden(MemberInfo member) =>
        member.GetCustomAttribute<EditorBrowsableAttribute>()?.State == EditorBrowsableState.Never;

    private static void Visit(Type type, HashSet<Type> met)
    {
        List<Type> next = [.. type.GenericTypeArguments];
        if (type.HasElementType)
        {
            next.Add(type.GetElementType());
        }
        else if (type.Assembly == Contract && met.Add(type))
        {
            // The accessors of properties are among the methods.
            var methods = type.GetMethods().Where(method => !IsHidden(method)).ToList();
            next.AddRange(methods.Select(method => method.ReturnType));
            next.AddRange(
                methods.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType)
            );
            next.AddRange(type.GetInterfaces());
        }

        next.ForEach(other => Visit(other, met));
    }
}
