using System.Collections;
using System.Text.Json;
using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// One of <see cref="TemplateModel"/>'s objects. A field is converted when first read, and one that it lacks is an
/// error.
/// </summary>
internal sealed class ModelValue : FluidValue
{
    private const int Decimals = 6;

    private readonly object _source;
    private readonly Dictionary<string, FluidValue> _fields = [];

    private ModelValue(object source) => _source = source;

    public override FluidValues Type => FluidValues.Object;

    public IEnumerable<string> FieldNames => _source.GetType().GetProperties().Select(property => property.Name);

    public static FluidValue From(object? value) =>
        value switch
        {
            null => NilValue.Instance,
            FluidValue ready => ready,
            string text => new StringValue(text),
            bool flag => BooleanValue.Create(flag),
            int count => NumberValue.Create(count),

            // Adding 0.0m keeps a decimal place. Without it, Liquid would use integer division on a coordinate of 10.
            double number => NumberValue.Create(Math.Round((decimal)number, Decimals) + 0.0m),
            Enum choice => new StringValue(JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString())),
            IEnumerable items => new ArrayValue([.. items.Cast<object?>().Select(From)]),
            _ => new ModelValue(value),
        };

    public override ValueTask<FluidValue> GetValueAsync(string name, TemplateContext context)
    {
        if (!_fields.TryGetValue(name, out var value))
        {
            var property = _source.GetType().GetProperty(name) ?? throw Misuse($"There is no field called \"{name}\".");
            _fields[name] = value = From(property.GetValue(_source));
        }

        return value;
    }

    public override ValueTask<FluidValue> GetIndexAsync(FluidValue index, TemplateContext context) =>
        GetValueAsync(index.ToStringValue(), context);

    public override bool Equals(FluidValue other) => ReferenceEquals(this, other);

    public override bool ToBooleanValue() => true;

    public override object ToObjectValue() => this;

    public override decimal ToNumberValue() => throw Misuse("An object is not a number.");

    public override string ToStringValue() => throw Misuse("An object is not text.");

    private InvalidOperationException Misuse(string cause) =>
        new($"{cause} The fields here are {string.Join(", ", FieldNames)}.");
}
