using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>Reads a design's settings. An error in one planner's section leaves the other sections usable.</summary>
internal static class DesignSettingsReader
{
    private static readonly string[] Planners = [SettingFault.Scan, SettingFault.Probe, SettingFault.Bist];

    /// <returns>The settings, in which whatever the faults name has its default, and so must not be used.</returns>
    /// <exception cref="InputException">
    /// The file is not JSON, is too new, or is wrong outside the planners' sections.
    /// </exception>
    public static (DesignSettings Settings, IReadOnlyList<SettingFault> Faults) Read(DesignFile? file)
    {
        if (file is null)
        {
            return (new DesignSettings(), []);
        }

        var source = JsonSource.Parse(file);
        try
        {
            return (StrictJson.Read<DesignSettings>(source), []);
        }
        catch (InputException bad) when (source.Root.ValueKind == JsonValueKind.Object)
        {
            var faults = source.Root.EnumerateObject().SelectMany(section => FaultsOf(section, source.Top)).ToList();
            var outsideSections = bad.Findings.Except(faults.Select(fault => fault.Error));
            if (outsideSections.Any() || faults.Exists(fault => !Planners.Contains(fault.Section)))
            {
                throw;
            }

            return (Without(faults, source.Root), faults);
        }
    }

    private static IEnumerable<SettingFault> FaultsOf(JsonProperty section, JsonPlace top)
    {
        if (Find(typeof(DesignSettings), section.Name) is not { } known)
        {
            return [];
        }

        var place = top.Key(section.Name);
        var errors = JsonChecker.Check(section.Value, known.PropertyType, place);
        var faults = new List<SettingFault>();
        foreach (
            var entry in section.Value.ValueKind == JsonValueKind.Object ? section.Value.EnumerateObject().ToList() : []
        )
        {
            // Checking each key by itself shows which of the section's errors belong to that key.
            var alone = JsonSerializer.SerializeToElement(
                new Dictionary<string, JsonElement> { [entry.Name] = entry.Value }
            );
            var key = Find(known.PropertyType, entry.Name)?.Name;
            string[] affectedSections = [known.Name, .. key is null ? SectionsThatWant(entry.Name) : []];
            faults.AddRange(
                from error in JsonChecker.Check(alone, known.PropertyType, place).Intersect(errors)
                from name in affectedSections
                select new SettingFault(name, key, error)
            );
        }

        var ofWholeSection = errors.Except(faults.Select(fault => fault.Error));
        return [.. faults, .. ofWholeSection.Select(error => new SettingFault(known.Name, null, error))];
    }

    /// <summary>
    /// A misplaced brace can put "nets", or all of "scan", under "probe". No scan test may then be made without it.
    /// </summary>
    private static IEnumerable<string> SectionsThatWant(string strayKey) =>
        StrictJson
            .Options.GetTypeInfo(typeof(DesignSettings))
            .Properties.Where(section => Matches(section, strayKey) || Find(section.PropertyType, strayKey) is not null)
            .Select(section => section.Name);

    private static DesignSettings Without(List<SettingFault> faults, JsonElement root)
    {
        var rest = new JsonObject();
        foreach (var section in root.EnumerateObject())
        {
            var bad = faults.Where(fault => Same(fault.Section, section.Name)).Select(fault => fault.Key).ToList();
            if (bad.Count == 0)
            {
                rest[section.Name] = JsonSerializer.SerializeToNode(section.Value);
            }
            else if (!bad.Contains(null))
            {
                var sound = section.Value.EnumerateObject().Where(entry => !bad.Exists(key => Same(key, entry.Name)));
                rest[section.Name] = JsonSerializer.SerializeToNode(
                    sound.ToDictionary(entry => entry.Name, entry => entry.Value)
                );
            }
        }

        return rest.Deserialize<DesignSettings>(StrictJson.Options)!;
    }

    private static JsonPropertyInfo? Find(Type type, string key) =>
        StrictJson
            .Options.GetTypeInfo(type)
            .Properties.FirstOrDefault(property => property.Set is not null && Matches(property, key));

    private static bool Matches(JsonPropertyInfo property, string key) => Same(property.Name, key);

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);
}
