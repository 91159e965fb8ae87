using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;
using static ToolchainBridge.Formats.Text.Fallbacks;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>
/// The named properties that a layout has taken over from its schematic, and what they say of a part.
/// </summary>
internal sealed partial class PartProperties
{
    private readonly PartFields _fields = new();
    private string _value = "";
    private string _comment = "";
    private string _deviceType = "";
    private bool _isDnp;

    public void Set(string name, string text)
    {
        // Allegro writes a question mark for a property that has no value.
        text = text.Trim();
        if (text is "" or "?")
        {
            return;
        }

        _fields.Set(name, text);
        _value = Is(name, "Value") ? text : _value;
        _comment = Is(name, "Comment") ? text : _comment;
        _deviceType = Is(name, "PART_NAME") || Is(name, "DEVICE_TYPE") ? text : _deviceType;
        _isDnp |=
            (LeftOff().IsMatch(text) && AboutFitting().IsMatch(name))
            || (Yes().IsMatch(text) && LeftOff().IsMatch(name));
    }

    /// <summary>The part with these facts. It keeps its own where there is none.</summary>
    public PartDraft Describe(PartDraft part) =>
        part with
        {
            Value = FirstNonEmpty(_value, FirstNonEmpty(part.Value, _comment)),
            PartNumber = FirstNonEmpty(_fields.PartNumber, part.PartNumber),
            LibraryName = FirstNonEmpty(_deviceType, part.LibraryName),
            Description = FirstNonEmpty(_fields.Description, part.Description),
            Height = part.Height > 0 ? part.Height : _fields.Height,
            IsDnp = _isDnp ? true : part.IsDnp,
        };

    private static bool Is(string name, string wanted) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        "^(dn[pifm]|(do[ _]not|not?)[ _]?(populated?|pop|install(ed)?|fit(ted)?|mount(ed)?|stuff(ed)?|placed?))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LeftOff();

    /// <summary>The whole name must fit: a property such as <c>Assembly_Lite</c> speaks of one variant only.</summary>
    [GeneratedRegex(
        @"^(dn[pifm]|(mount(ing|ed)?|populat(e|ed|ion)|fit(ted)?|install(ed)?|stuff(ing)?|assembly)([\W_]?(status|option))?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AboutFitting();

    [GeneratedRegex("^(y|yes|true|1)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Yes();
}
