using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>One option of an adapter, as its options class declares it.</summary>
internal sealed class OptionInfo(JsonPropertyInfo property, object? defaults)
{
    private readonly object? _default = defaults is null
        ? property.AssociatedParameter?.DefaultValue
        : property.Get?.Invoke(defaults);

    public string Name => property.Name;

    public string Description => Attribute<DescriptionAttribute>()?.Description ?? "";

    /// <summary>Whether the user must give it, by the same rule as in <see cref="JsonChecker"/>.</summary>
    public bool IsRequired => property.IsRequired || Attribute<RequiredAttribute>() is not null;

    public bool IsFile => property.PropertyType == typeof(TextFile);

    /// <summary>The type of its value, such as <c>number</c>, or its choices, such as <c>mm|inch</c>.</summary>
    public string Kind => KindOf(property.PropertyType);

    public JsonElement Default => JsonSerializer.SerializeToElement(IsRequired ? null : _default, StrictJson.Options);

    public static List<OptionInfo> Of(Type options)
    {
        // A positional record has no parameterless constructor, and keeps its defaults in its parameters.
        var defaults = options.GetConstructor(Type.EmptyTypes)?.Invoke(null);
        var settable = StrictJson
            .Options.GetTypeInfo(options)
            .Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null);
        return [.. settable.Select(property => new OptionInfo(property, defaults))];
    }

    private static string KindOf(Type declared)
    {
        var type = StrictJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
        return Type.GetTypeCode(type.Type) switch
        {
            _ when type.Type == typeof(TextFile) => "file",
            _ when type.Type.IsEnum => ChoicesOf(type),
            _ when type.Kind == JsonTypeInfoKind.Enumerable => "list",
            _ when type.Kind != JsonTypeInfoKind.None => "object",
            TypeCode.Boolean => "true|false",
            >= TypeCode.SByte and <= TypeCode.Decimal => "number",
            _ => "text",
        };
    }

    private static string ChoicesOf(JsonTypeInfo enumType)
    {
        var members = Enum.GetValues(enumType.Type).Cast<object>();
        return string.Join('|', members.Select(member => JsonSerializer.SerializeToElement(member, enumType)));
    }

    private T? Attribute<T>()
        where T : Attribute =>
        (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<T>()
        ?? (property.AssociatedParameter?.AttributeProvider as ParameterInfo)?.GetCustomAttribute<T>();
}
