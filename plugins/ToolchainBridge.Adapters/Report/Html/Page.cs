using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>
/// Makes one file of a body, its style and its scripts. Its policy lets it load nothing, and run no script but its own.
/// </summary>
internal static class Page
{
    /// <summary>
    /// The default encoder escapes the angle bracket, so no name can end the element that holds the data.
    /// </summary>
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly string[] Styles = ["page.css", "board.css", "print.css"];
    private static readonly string[] BoardScripts = ["dom.js", "picture.js", "painter.js", "board-view.js"];

    /// <param name="scripts">The page's own scripts, which follow those that draw the board.</param>
    public static string Write(string title, Markup body, params string[] scripts)
    {
        var script = string.Concat(BoardScripts.Concat(scripts).Select(Asset));
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Markup policy = $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        Markup page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{Trusted(string.Concat(Styles.Select(Asset)))}</style>
            </head>
            <body>
            {body}
            <script type="module">{Trusted(script)}</script>
            </body>
            </html>

            """;
        return page.ToString();
    }

    /// <summary>An element that holds a value for the scripts.</summary>
    public static Markup Data<T>(string id, T value) =>
        Trusted($"{DataTag(id)}{JsonSerializer.Serialize(value, Json)}</script>");

    /// <summary>Reads back what <see cref="Data"/> put into a page; null when it is missing or damaged.</summary>
    public static T? ReadData<T>(string page, string id)
        where T : class
    {
        var start = page.IndexOf(DataTag(id), StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        var rest = page.AsSpan(start + DataTag(id).Length);
        var length = rest.IndexOf('<');
        try
        {
            return length > 0 ? JsonSerializer.Deserialize<T>(rest[..length], Json) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string DataTag(string id) => $"<script type=\"application/json\" id=\"{id}\">";

    private static Markup Trusted(string html)
    {
        var markup = Markup.None;
        markup.AppendLiteral(html);
        return markup;
    }

    /// <summary>A browser hashes a script after it has made every line end "\n".</summary>
    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream($"report/{name}")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
