using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace ToolchainBridge.Simulation.Tests;

public sealed class IndependenceTests
{
    [Fact]
    public void Simulation_OfTheOtherProjects_UsesOnlyPartsNamesAndSettings()
    {
        using var file = new PEReader(File.OpenRead(typeof(VirtualBoard).Assembly.Location));
        var metadata = file.GetMetadataReader();

        var used = metadata
            .TypeReferences.Select(metadata.GetTypeReference)
            .Where(type => type.ResolutionScope.Kind == HandleKind.AssemblyReference)
            .Select(type =>
                (
                    Assembly: metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name,
                    type.Namespace
                )
            )
            .Where(type =>
                metadata.GetString(type.Assembly) is var name && name.StartsWith("Toolchain", StringComparison.Ordinal)
            )
            .Where(type => metadata.GetString(type.Assembly) != "ToolchainBridge.Abstractions")
            .Select(type => metadata.GetString(type.Namespace));

        Assert.Equal(
            ["ToolchainBridge.Circuit.Names", "ToolchainBridge.Circuit.Parts", "ToolchainBridge.Circuit.Settings"],
            used.Distinct().Order(StringComparer.Ordinal)
        );
    }
}
