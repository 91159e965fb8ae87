using System.Reflection;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Adapters;

/// <summary>An adapter in the catalog. What it says of itself is asked once, so that a plugin that throws does so while it is loaded.</summary>
internal sealed partial class AdapterEntry
{
    private AdapterEntry(IAdapter adapter, string build, string? pluginFile)
    {
        (Adapter, Build, PluginFile) = (adapter, build, pluginFile);
        (Name, Description, OptionsType) = (adapter.Name, adapter.Description ?? "", adapter.OptionsType);
        if (Name is null || !ValidName().IsMatch(Name))
        {
            throw new InvalidOperationException($"The adapter's name \"{Name}\" is not made of lower-case letters, digits and dashes.");
        }

        Options = OptionInfo.Of(OptionsType);
    }

    public IAdapter Adapter { get; }

    public string Name { get; }

    public string Description { get; }

    public Type OptionsType { get; }

    public IReadOnlyList<OptionInfo> Options { get; }

    /// <summary>Changes whenever the adapter's code does.</summary>
    public string Build { get; }

    /// <summary>The full path of its DLL; null for a built-in adapter.</summary>
    public string? PluginFile { get; }

    public bool NeedsOptions => Options.Any(option => option.IsRequired);

    public static List<AdapterEntry> AllIn(Assembly assembly, string build, string? pluginFile = null) =>
    [
        .. assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(IAdapter)))
            .Select(type => new AdapterEntry((IAdapter)Activator.CreateInstance(type, nonPublic: true)!, build, pluginFile)),
    ];

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]{0,63}\z")]
    private static partial Regex ValidName();
}
