using Sprache;

namespace ToolchainBridge.Formats.Text;

/// <summary>
/// Sprache's input, able to step over a whole token at once. Sprache's own allocates for every character.
/// </summary>
internal sealed class Cursor(string source, int position) : IInput
{
    public string Source => source;

    public int Position => position;

    public bool AtEnd => position >= source.Length;

    public char Current => source[position];

    public int Line => source.AsSpan(0, position).Count('\n') + 1;

    public int Column => position - source.AsSpan(0, position).LastIndexOf('\n');

    public IDictionary<object, object> Memos => field ??= new Dictionary<object, object>();

    public IInput Advance() => new Cursor(source, position + 1);

    public bool Equals(IInput? other) =>
        other is not null && position == other.Position && ReferenceEquals(source, other.Source);

    public override bool Equals(object? obj) => Equals(obj as IInput);

    public override int GetHashCode() => position;
}
