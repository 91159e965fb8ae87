using System.Reflection;
using ToolchainBridge.Commands;

namespace ToolchainBridge.Tests;

public sealed class TypeNameTests
{
    [Fact]
    public void NoTypeNameOfTheProduct_OccursTwice()
    {
        var host = typeof(Cli).Assembly;
        var libraries = host.GetReferencedAssemblies()
            .Where(name => name.Name.StartsWith("ToolchainBridge.", StringComparison.Ordinal))
            .Select(Assembly.Load);

        // The compiler's own types have a '<' in their names. A source file that several projects compile counts once.
        var types = libraries
            .Append(host)
            .SelectMany(assembly => assembly.GetTypes())
            .Where(type =>
                type.FullName.StartsWith("ToolchainBridge.", StringComparison.Ordinal) && !type.FullName.Contains('<')
            )
            .DistinctBy(type => type.FullName)
            .ToList();
        var twice = types
            .GroupBy(type => type.Name)
            .Where(name => name.Count() > 1)
            .Select(name => string.Join(" and ", name))
            .ToList();

        Assert.Contains(types, type => type.Name == "SvfAdapter");
        Assert.True(twice.Count == 0, string.Join('\n', twice));
    }
}
