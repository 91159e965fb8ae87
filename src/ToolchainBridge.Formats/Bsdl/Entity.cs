using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// The statements of a BSDL file. Every attribute is kept unread, so those of 1149.6, 1532 or a maker do not stop it.
/// </summary>
internal sealed class Entity(SourceText source)
{
    private readonly VhdlLexer _lexer = new(source);
    private readonly List<Declaration> _attributes = [];
    private int _endIndex;

    public string Name { get; private set; } = "";

    /// <summary>The package that the generic selects.</summary>
    public string? DefaultPackage { get; private set; }

    /// <summary>The year of the standard package that it uses; null when it names none.</summary>
    public string? Standard { get; private set; }

    public PortList Ports { get; } = new(source);

    public List<Declaration> PinMaps { get; } = [];

    public IEnumerable<Declaration> All(string attribute) =>
        _attributes.Where(declaration => declaration.Name == attribute);

    /// <summary>An attribute that may be given once. To pick one of two that differ would be a guess.</summary>
    public Declaration? Find(string attribute)
    {
        var first = All(attribute).FirstOrDefault();
        var other = All(attribute)
            .FirstOrDefault(other =>
                other.Target != first!.Target
                || !other.Value.Select(token => token.Text).SequenceEqual(first.Value.Select(token => token.Text))
            );
        return other is null ? first : throw other.Error($"{attribute} is given twice.");
    }

    public Declaration Require(string attribute) => Find(attribute) ?? throw Missing(attribute);

    public InputException Missing(string what) =>
        source.ErrorAt(_endIndex, "bsdl.incomplete", $"The entity {Name} has no {what}.");

    public void Read(CancellationToken cancellation)
    {
        // The package of a maker's own cell types may share the file.
        if (_lexer.Peek().Is("PACKAGE") || _lexer.Peek().Is("LIBRARY") || _lexer.Peek().Is("USE"))
        {
            while (!_lexer.Peek().Is("ENTITY"))
            {
                _lexer.Take();
            }
        }

        _lexer.Expect("ENTITY");
        Name = _lexer.TakeName().Text;
        _lexer.Expect("IS");
        while (!_lexer.Peek().Is("END"))
        {
            cancellation.ThrowIfCancellationRequested();
            ReadStatement();
        }

        _endIndex = _lexer.Take().Index;
        Rest();
        if (!_lexer.AtEnd && _lexer.Peek().Is("ENTITY"))
        {
            throw source.ErrorAt(
                _lexer.Peek().Index,
                "bsdl.syntax",
                "The file holds a second entity.",
                "Put each entity in a file of its own."
            );
        }
    }

    private void ReadStatement()
    {
        if (_lexer.TryTake("GENERIC"))
        {
            DefaultPackage = Rest().Find(token => token.IsString)?.Text.Trim().ToUpperInvariant();
        }
        else if (_lexer.TryTake("PORT"))
        {
            Ports.Read(_lexer);
        }
        else if (_lexer.TryTake("USE"))
        {
            const string Package = "STD_1149_1_";
            var used = Rest().Find(token => token.Text.StartsWith(Package, StringComparison.Ordinal));
            Standard ??= used?.Text[Package.Length..].Split('.')[0];
        }
        else if (_lexer.TryTake("CONSTANT"))
        {
            ReadConstant();
        }
        else if (_lexer.TryTake("ATTRIBUTE"))
        {
            ReadAttribute();
        }
        else if (!_lexer.TryTake(";"))
        {
            throw _lexer.Unexpected("generic, port, use, constant, attribute or end");
        }
    }

    private void ReadConstant()
    {
        var name = _lexer.TakeName();
        _lexer.Expect(":");
        var type = _lexer.TakeName();
        _lexer.Expect(":");
        _lexer.Expect("=");
        var value = Rest();
        if (type.Is("PIN_MAP_STRING"))
        {
            PinMaps.Add(new Declaration(source, name, Name, value));
        }
    }

    private void ReadAttribute()
    {
        var name = _lexer.TakeName();
        if (!_lexer.TryTake("OF"))
        {
            // "attribute X : BSDL_EXTENSION;" only declares one.
            _lexer.Expect(":");
            Rest();
            return;
        }

        var target = _lexer.TakeName().Text;
        if (_lexer.TryTake("("))
        {
            target = PortList.BitName(target, _lexer.TakeInteger());
            _lexer.Expect(")");
        }

        _lexer.Expect(":");
        _lexer.TakeName();
        _lexer.Expect("IS");
        _attributes.Add(new Declaration(source, name, target, Rest()));
    }

    /// <summary>
    /// The tokens up to the semicolon. Were that missing, the next attribute would be lost with this one.
    /// </summary>
    private List<VhdlToken> Rest()
    {
        List<VhdlToken> tokens = [];
        while (!_lexer.TryTake(";"))
        {
            tokens.Add(
                _lexer.Peek().Is("ATTRIBUTE") || _lexer.Peek().Is("CONSTANT")
                    ? throw _lexer.Unexpected("';'")
                    : _lexer.Take()
            );
        }

        return tokens;
    }
}
