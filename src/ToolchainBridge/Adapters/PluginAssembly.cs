using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using McMaster.NETCore.Plugins;

namespace ToolchainBridge.Adapters;

/// <summary>
/// Loads a plugin in a context of its own. It shares the contract with the host, and brings its other dependencies
/// itself.
/// </summary>
internal static class PluginAssembly
{
    private static readonly AssemblyName Abstractions = typeof(IAdapter).Assembly.GetName();

    // The serializer keeps every options type that it has met, so a context can never be unloaded.
    // Each build of a plugin is therefore loaded only once.
    private static readonly ConcurrentDictionary<(string Path, string Build), Assembly> Loaded = [];

    /// <summary>The version of the contract that this program offers.</summary>
    public static Version Contract => Abstractions.Version!;

    /// <summary>
    /// The version of the contract that a library was built for, read without running it; null when it is no plugin.
    /// </summary>
    /// <exception cref="BadImageFormatException">It is not a library at all.</exception>
    public static Version? ContractOf(byte[] library)
    {
        using var image = new PEReader(new MemoryStream(library));
        if (image.PEHeaders.IsCoffOnly)
        {
            throw new BadImageFormatException();
        }

        if (!image.HasMetadata)
        {
            return null;
        }

        var metadata = image.GetMetadataReader();
        return metadata
            .AssemblyReferences.Select(metadata.GetAssemblyReference)
            .Where(reference => metadata.StringComparer.Equals(reference.Name, Abstractions.Name!))
            .Max(reference => reference.Version);
    }

    /// <summary>Loads a plugin from memory, so that its file can be replaced while the service runs.</summary>
    public static Assembly Load(string path, string build) =>
        Loaded.GetOrAdd((path, build), _ =>
            PluginLoader
                .CreateFromAssemblyFile(path, [typeof(IAdapter)], config => config.LoadInMemory = true)
                .LoadDefaultAssembly()
        );
}
