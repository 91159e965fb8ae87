using ToolchainBridge.Readers;

namespace ToolchainBridge.Adapters;

/// <summary>
/// A plugin's format in the catalog. Its properties are read here, so that a faulty plugin throws while it is being
/// loaded.
/// </summary>
internal sealed class FormatEntry
{
    public FormatEntry(Type type, string build, string pluginFile)
    {
        Format = (IExportFormat)Activator.CreateInstance(type, nonPublic: true)!;
        Name = Format.Name;
        Authority = Format.Authority;
        Build = build;
        PluginFile = pluginFile;
        AdapterEntry.RequireValidName(Name, "format");

        if (!Enum.IsDefined(Authority) || Format.FolderDepth < 0)
        {
            throw new InvalidOperationException("The format's authority or folder depth is not valid.");
        }
    }

    public IExportFormat Format { get; }

    public string Name { get; }

    public ExportAuthority Authority { get; }

    /// <summary>Changes whenever the format's code does.</summary>
    public string Build { get; }

    /// <summary>The full path of its DLL.</summary>
    public string PluginFile { get; }
}
