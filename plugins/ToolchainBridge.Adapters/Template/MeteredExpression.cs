using Fluid;
using Fluid.Ast;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>A variable, literal or range that counts its size as work, and records its line for errors.</summary>
internal sealed class MeteredExpression(Expression inner, int line) : Expression
{
    /// <summary>
    /// The variable's name if the template never sets it, in which case the model must have it. Fluid's own strict
    /// mode is not used, because it would also refuse a field that is nil.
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
            // A range is counted before its list is built, because that list could fill the memory.
            var last = (await range.To.EvaluateAsync(context)).ToNumberValue();
            var first = (await range.From.EvaluateAsync(context)).ToNumberValue();
            meter.Charge((long)Math.Clamp(last - first, 0, int.MaxValue));
            return await inner.EvaluateAsync(context);
        }

        return meter.Charge(await inner.EvaluateAsync(context));
    }
}
