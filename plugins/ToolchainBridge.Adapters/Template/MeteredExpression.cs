using Fluid;
using Fluid.Ast;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>A variable, literal or range that charges for its value, and notes its line for an error message.</summary>
internal sealed class MeteredExpression(Expression inner, int line) : Expression
{
    /// <summary>
    /// A variable that the template never sets, and so must be the model's. Fluid's own strict mode would also refuse a nil field.
    /// </summary>
    public string? MustExist { get; init; }

    public override async ValueTask<FluidValue> EvaluateAsync(TemplateContext context)
    {
        var meter = WorkMeter.Of(context);
        meter.Line = line;
        if (MustExist is { } variable && context.GetValue(variable).IsNil())
        {
            throw new InvalidOperationException($"There is no variable called \"{variable}\".");
        }

        if (inner is RangeExpression range)
        {
            // Before the list is built.
            var count = (await range.To.EvaluateAsync(context)).ToNumberValue() - (await range.From.EvaluateAsync(context)).ToNumberValue();
            meter.Charge((long)Math.Clamp(count, 0, int.MaxValue));
            return await inner.EvaluateAsync(context);
        }

        return meter.Charge(await inner.EvaluateAsync(context));
    }
}
