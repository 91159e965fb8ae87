using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>
/// Walks a JSON value beside the type that it is meant for. The serializer would stop at the first error; this lists
/// all.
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
        checker.CheckValue(value, type, place, StrictJson.Options);
        return checker._errors;
    }

    /// <summary>
    /// Reads what is right in an object that has errors. Keys that are wrong get their defaults, and items keep their
    /// index.
    /// </summary>
    public static object? Salvage(JsonElement value, Type type) =>
        WithoutBadKeys(value, type)?.Deserialize(type, StrictJson.Options);

    private static JsonNode? WithoutBadKeys(JsonElement value, Type declared)
    {
        var type = StrictJson.Options.GetTypeInfo(declared);
        if (type.Kind == JsonTypeInfoKind.Enumerable && value.ValueKind == JsonValueKind.Array)
        {
            return new JsonArray([
                .. value.EnumerateArray().Select(item => WithoutBadKeys(item, type.ElementType!) ?? new JsonObject()),
            ]);
        }

        if (type.Kind != JsonTypeInfoKind.Object || value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var rest = new JsonObject();
        foreach (var entry in value.EnumerateObject())
        {
            if (
                type.Properties.FirstOrDefault(known =>
                    known.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase)
                ) is
                { } property
            )
            {
                var checker = new JsonChecker();
                checker.CheckProperty(entry.Value, property, new JsonPlace(""));
                var kept =
                    checker._errors.Count == 0
                        ? JsonSerializer.SerializeToNode(entry.Value)
                        : WithoutBadKeys(entry.Value, property.PropertyType);
                if (kept is not null)
                {
                    rest[property.Name] = kept;
                }
            }
        }

        return rest;
    }

    private void CheckValue(JsonElement value, Type declared, JsonPlace place, JsonSerializerOptions options)
    {
        var type = options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
        switch (type.Kind, value.ValueKind)
        {
            case (JsonTypeInfoKind.Object, JsonValueKind.Object):
                CheckRecord(value, type, place);
                break;
            case (JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                foreach (var entry in EntriesOnce(value, place, StringComparer.Ordinal))
                {
                    CheckValue(entry.Value, type.ElementType!, place.Key(entry.Name), options);
                }

                break;
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array):
                foreach (var (index, item) in value.EnumerateArray().Index())
                {
                    CheckValue(item, type.ElementType!, place.Item(index), options);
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

    private void CheckRecord(JsonElement value, JsonTypeInfo type, JsonPlace place)
    {
        var before = _errors.Count;
        var known = type
            .Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null)
            .ToDictionary(property => property.Name, StringComparer.OrdinalIgnoreCase);
        var given = EntriesOnce(value, place, StringComparer.OrdinalIgnoreCase);
        foreach (var entry in given)
        {
            if (known.TryGetValue(entry.Name, out var property))
            {
                CheckProperty(entry.Value, property, place.Key(entry.Name));
            }
            else if (entry.Name != "$schema")
            {
                var remedy = SuggestSection(entry.Name, known.Values) ?? Spelling.Advice(entry.Name, known.Keys);
                _errors.Add(place.Key(entry.Name).Error("settings.unknown-key", "is not a known key.", remedy));
            }
        }

        var names = given.Select(entry => entry.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var missing in known.Values.Where(property => IsRequired(property) && !names.Contains(property.Name)))
        {
            _errors.Add(place.Key(missing.Name).Error("settings.missing-key", "is missing."));
        }

        if (_errors.Count == before && type.Type.IsAssignableTo(typeof(IValidatableObject)))
        {
            CheckOwnRules((IValidatableObject)value.Deserialize(type)!, place);
        }
    }

    /// <summary>Runs the checks that a record makes of itself, such as those between two of its keys.</summary>
    private void CheckOwnRules(IValidatableObject record, JsonPlace place)
    {
        foreach (var failure in record.Validate(new ValidationContext(record)))
        {
            var key = failure.MemberNames.Select(JsonNamingPolicy.CamelCase.ConvertName).FirstOrDefault();
            var at = key is null ? place : place.Key(key);
            _errors.Add(at.Error(BadValue, $"is not valid: {failure.ErrorMessage}"));
        }
    }

    private static bool IsRequired(JsonPropertyInfo property) =>
        property.IsRequired || Attributes<RequiredAttribute>(property).Any();

    private void CheckProperty(JsonElement value, JsonPropertyInfo property, JsonPlace place)
    {
        if (value.ValueKind == JsonValueKind.Null && property.IsSetNullable)
        {
            return;
        }

        var before = _errors.Count;
        var options = property.CustomConverter is { } converter ? OptionsWith(converter) : StrictJson.Options;
        CheckValue(value, property.PropertyType, place, options);
        var rules = Attributes<ValidationAttribute>(property).ToList();
        if (_errors.Count > before || rules.Count == 0)
        {
            return;
        }

        var read = value.Deserialize(property.PropertyType, options);
        var context = new ValidationContext(read!) { DisplayName = Subject };
        foreach (var rule in rules)
        {
            if (rule.GetValidationResult(read, context) is { } failure)
            {
                _errors.Add(place.Error(BadValue, DescribeBrokenRule(rule, failure.ErrorMessage ?? "", value)));
                return;
            }
        }
    }

    /// <summary>A remedy for a key that stands one level too high; null for any other.</summary>
    private static string? SuggestSection(string key, IEnumerable<JsonPropertyInfo> known)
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

    /// <summary>Returns the words that follow the key in the message, such as "must not be empty."</summary>
    private static string DescribeBrokenRule(ValidationAttribute rule, string message, JsonElement value) =>
        rule switch
        {
            RangeAttribute { ErrorMessage: null } range => $"must be {Bounds(range)}, not {JsonLeaf.Show(value)}.",
            RequiredAttribute or MinLengthAttribute { Length: 1 } when rule.ErrorMessage is null =>
                "must not be empty.",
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
        return range.Maximum is int.MaxValue or double.MaxValue or double.PositiveInfinity
            ? least
            : $"{least} and {most}";
    }

    /// <summary>Reports each key that is repeated, and returns the last entry of every key.</summary>
    private List<JsonProperty> EntriesOnce(JsonElement value, JsonPlace place, StringComparer comparer)
    {
        var groups = value.EnumerateObject().GroupBy(entry => entry.Name, comparer).ToList();
        _errors.AddRange(
            groups
                .Where(group => group.Skip(1).Any())
                .Select(group =>
                    place.Key(group.Last().Name).Error("settings.repeated-key", "is given twice.", "Keep one of them.")
                )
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
