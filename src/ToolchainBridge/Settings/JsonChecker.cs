using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>
/// Walks a JSON value beside the type that it is meant for. The serializer would stop at the first error; this lists all.
/// </summary>
internal sealed class JsonChecker
{
    private const string BadValue = "settings.bad-value";

    // Stands for the key in a DataAnnotations message, which JsonPlace puts in front.
    private const string Subject = "\u0001";

    private readonly List<Finding> _errors = [];

    public static IReadOnlyList<Finding> Check(JsonElement value, Type type, JsonPlace place)
    {
        var checker = new JsonChecker();
        checker.Value(value, type, place, StrictJson.Options);
        return checker._errors;
    }

    /// <summary>
    /// Reads what is right in an object that has errors. Keys that are wrong get their defaults, and items keep their index.
    /// </summary>
    public static object? Salvage(JsonElement value, Type type) => Prune(value, type)?.Deserialize(type, StrictJson.Options);

    private static JsonNode? Prune(JsonElement value, Type declared)
    {
        var type = StrictJson.Options.GetTypeInfo(declared);
        if (type.Kind == JsonTypeInfoKind.Enumerable && value.ValueKind == JsonValueKind.Array)
        {
            return new JsonArray([.. value.EnumerateArray().Select(item => Prune(item, type.ElementType!) ?? new JsonObject())]);
        }

        if (type.Kind != JsonTypeInfoKind.Object || value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var rest = new JsonObject();
        foreach (var entry in value.EnumerateObject())
        {
            if (type.Properties.FirstOrDefault(known => known.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase)) is { } property)
            {
                var checker = new JsonChecker();
                checker.Property(entry.Value, property, new JsonPlace(""));
                var kept =
                    checker._errors.Count == 0 ? JsonSerializer.SerializeToNode(entry.Value) : Prune(entry.Value, property.PropertyType);
                if (kept is not null)
                {
                    rest[property.Name] = kept;
                }
            }
        }

        return rest;
    }

    private void Value(JsonElement value, Type declared, JsonPlace place, JsonSerializerOptions options)
    {
        var type = options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
        switch (type.Kind, value.ValueKind)
        {
            case (JsonTypeInfoKind.Object, JsonValueKind.Object):
                Record(value, type, place);
                break;
            case (JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                foreach (var entry in Distinct(value, place, StringComparer.Ordinal))
                {
                    Value(entry.Value, type.ElementType!, place.Key(entry.Name), options);
                }

                break;
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array):
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    Value(item, type.ElementType!, place.Item(index), options);
                }

                break;
            case (JsonTypeInfoKind.None, not JsonValueKind.Null):
                _errors.AddRange(JsonLeaf.Check(value, type, place));
                break;
            default:
                _errors.Add(JsonLeaf.WrongKind(value, type, place));
                break;
        }
    }

    private void Record(JsonElement value, JsonTypeInfo type, JsonPlace place)
    {
        var before = _errors.Count;
        var known = type
            .Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null)
            .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var given = Distinct(value, place, StringComparer.OrdinalIgnoreCase);
        foreach (var entry in given)
        {
            if (known.TryGetValue(entry.Name, out var property))
            {
                Property(entry.Value, property, place.Key(entry.Name));
            }
            else if (entry.Name != "$schema")
            {
                var remedy = Section(entry.Name, known.Values) ?? Spelling.Advice(entry.Name, known.Keys);
                _errors.Add(place.Key(entry.Name).Error("settings.unknown-key", "is not a known key.", remedy));
            }
        }

        var names = given.Select(entry => entry.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        _errors.AddRange(
            known
                .Values.Where(property =>
                    !names.Contains(property.Name) && (property.IsRequired || Attributes<RequiredAttribute>(property).Any())
                )
                .Select(property => place.Key(property.Name).Error("settings.missing-key", "is missing."))
        );
        if (_errors.Count == before && type.Type.IsAssignableTo(typeof(IValidatableObject)))
        {
            var whole = (IValidatableObject)value.Deserialize(type)!;
            foreach (var result in whole.Validate(new ValidationContext(whole)))
            {
                var member = result.MemberNames.Select(JsonNamingPolicy.CamelCase.ConvertName).FirstOrDefault();
                _errors.Add((member is null ? place : place.Key(member)).Error(BadValue, $"is not valid: {result.ErrorMessage}"));
            }
        }
    }

    private void Property(JsonElement value, JsonPropertyInfo property, JsonPlace place)
    {
        if (value.ValueKind == JsonValueKind.Null && property.IsSetNullable)
        {
            return;
        }

        var before = _errors.Count;
        var options = property.CustomConverter is { } converter ? OptionsWith(converter) : StrictJson.Options;
        Value(value, property.PropertyType, place, options);
        var rules = Attributes<ValidationAttribute>(property).ToList();
        if (_errors.Count > before || rules.Count == 0)
        {
            return;
        }

        var read = value.Deserialize(property.PropertyType, options);
        var context = new ValidationContext(read!) { DisplayName = Subject };
        if (
            rules.Select(rule => (Rule: rule, Result: rule.GetValidationResult(read, context))).FirstOrDefault(r => r.Result is not null) is
            ({ } broken, { } result)
        )
        {
            _errors.Add(place.Error(BadValue, Predicate(broken, result.ErrorMessage ?? "", value)));
        }
    }

    /// <summary>A remedy for a key that stands one level too high; null for any other.</summary>
    private static string? Section(string key, IEnumerable<JsonPropertyInfo> known)
    {
        var sections = known
            .Where(section =>
                StrictJson
                    .Options.GetTypeInfo(section.PropertyType)
                    .Properties.Any(inner => inner.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            )
            .Select(section => $"\"{section.Name}\"")
            .ToList();
        return sections.Count > 0 ? $"It belongs under {string.Join(" or ", sections)}." : null;
    }

    private static string Predicate(ValidationAttribute rule, string message, JsonElement value) =>
        rule switch
        {
            RangeAttribute { ErrorMessage: null } range => $"must be {Bounds(range)}, not {JsonLeaf.Show(value)}.",
            RequiredAttribute or MinLengthAttribute { Length: 1 } when rule.ErrorMessage is null => "must not be empty.",
            _ when message.Split(Subject + " ", 2) is ["" or "The " or "The field ", var rest] => rest.Replace(
                "field ",
                "",
                StringComparison.Ordinal
            ),
            _ => $"is not valid: {message.Replace(Subject, "it", StringComparison.Ordinal)}",
        };

    private static string Bounds(RangeAttribute range)
    {
        var least = FormattableString.Invariant($"{(range.MinimumIsExclusive ? "above" : "at least")} {range.Minimum}");
        var most = FormattableString.Invariant($"{(range.MaximumIsExclusive ? "below" : "at most")} {range.Maximum}");
        return range.Maximum is int.MaxValue or double.MaxValue or double.PositiveInfinity ? least : $"{least} and {most}";
    }

    private List<JsonProperty> Distinct(JsonElement value, JsonPlace place, StringComparer comparer)
    {
        var groups = value.EnumerateObject().GroupBy(entry => entry.Name, comparer).ToList();
        _errors.AddRange(
            groups
                .Where(group => group.Skip(1).Any())
                .Select(group => place.Key(group.Last().Name).Error("settings.repeated-key", "is given twice.", "Keep one of them."))
        );
        return [.. groups.Select(group => group.Last())];
    }

    private static IEnumerable<T> Attributes<T>(JsonPropertyInfo property)
        where T : Attribute => (property.AttributeProvider as MemberInfo)?.GetCustomAttributes<T>() ?? [];

    private static JsonSerializerOptions OptionsWith(JsonConverter converter)
    {
        var options = new JsonSerializerOptions(StrictJson.Options);
        options.Converters.Insert(0, converter);
        return options;
    }
}
