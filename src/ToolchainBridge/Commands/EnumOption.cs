using System.CommandLine;
using System.Text.Json;

namespace ToolchainBridge.Commands;

/// <summary>A flag that takes one of an enum's values, spelled as in the settings.</summary>
internal static class EnumOption
{
    public static Option<string> Of<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong([
            .. Enum.GetValues<T>().Select(NameOf),
        ]);

    public static T Chosen<T>(ParseResult parsed, Option<string> option, T otherwise)
        where T : struct, Enum =>
        Enum.GetValues<T>().FirstOrDefault(value => NameOf(value) == parsed.GetValue(option), otherwise);

    public static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
