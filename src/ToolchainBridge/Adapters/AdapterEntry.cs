using System.Reflection;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Adapters;

/// <summary>
/// An adapter in the catalog. Its properties are read once, here, so that a faulty plugin throws while it is being
/// loaded and not during a delivery.
/// </summary>
internal sealed partial class AdapterEntry
{
    private readonly Lazy<List<OptionInfo>> _options;

    public AdapterEntry(Type type, string build, string? pluginFile = null)
    {
        Adapter = (IAdapter)Activator.CreateInstance(type, nonPublic: true)!;
        Build = build;
        PluginFile = pluginFile;
        Name = Adapter.Name;
        Description = Adapter.Description ?? "";
        OptionsType = Adapter.OptionsType;
        RequireValidName(Name, "adapter");

        _options = new(() => OptionInfo.Of(OptionsType));
        if (pluginFile is not null)
        {
            // These two run the plugin's code or serialize its types, and so may throw.
            foreach (var option in Options)
            {
                _ = option.Kind;
                _ = option.Default;
            }
        }
    }

    public IAdapter Adapter { get; }

    public string Name { get; }

    public string Description { get; }

    public Type OptionsType { get; }

    public IReadOnlyList<OptionInfo> Options => _options.Value;

    /// <summary>Changes whenever the adapter's code does.</summary>
    public string Build { get; }

    /// <summary>The full path of its DLL; null for a built-in adapter.</summary>
    public string? PluginFile { get; }

    public bool NeedsOptions => Options.Any(option => option.IsRequired);

    /// <param name="owner">What has the name, for the message: "adapter" or "format".</param>
    /// <exception cref="InvalidOperationException">The name is not valid.</exception>
    public static void RequireValidName(string? name, string owner)
    {
        if (name is null || !ValidName().IsMatch(name))
        {
            throw new InvalidOperationException(
                $"The {owner}'s name \"{name}\" is not made of lower-case letters, digits and dashes."
            );
        }
    }

    /// <summary>The classes that implement one of the plugin contracts.</summary>
    public static IEnumerable<Type> TypesIn<TContract>(Assembly assembly) =>
        assembly
            .GetTypes()
            .Where(type =>
                type is { IsAbstract: false, ContainsGenericParameters: false }
                && type.IsAssignableTo(typeof(TContract))
            );

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]{0,63}\z")]
    private static partial Regex ValidName();
}
