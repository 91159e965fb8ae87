using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// Bounds a template by work done, so that it passes or fails alike on every machine. Fluid counts only statements, and one statement can
/// double a string or build a list of a billion numbers; so values are charged by their size too.
/// </summary>
internal sealed class WorkMeter(int maxSteps, CancellationToken cancellation)
{
    private const int CharactersPerStep = 8;
    private const int MostCharacters = 100_000_000;

    private long _steps;
    private long _characters;

    /// <summary>The line on which the latest value was asked for.</summary>
    public int? Line { get; set; }

    public static WorkMeter Of(TemplateContext context) => (WorkMeter)context.AmbientValues[nameof(WorkMeter)];

    public static long SizeOf(FluidValue value) =>
        value switch
        {
            StringValue text => 1 + (text.ToStringValue().Length / CharactersPerStep),
            ArrayValue list => 1 + list.Values.Sum(SizeOf),
            _ => 1,
        };

    public void AttachTo(TemplateContext context) => context.AmbientValues[nameof(WorkMeter)] = this;

    public FluidValue Charge(FluidValue value)
    {
        Charge(SizeOf(value));
        return value;
    }

    public void Charge(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((_steps += steps) > maxSteps)
        {
            throw new InvalidOperationException($"It takes more than {maxSteps} steps. Look for a loop inside a loop, or raise maxSteps.");
        }
    }

    public void ChargeOutput(int characters)
    {
        Charge(characters / CharactersPerStep);
        if ((_characters += characters) > MostCharacters)
        {
            throw new InvalidOperationException($"It writes more than {MostCharacters} characters.");
        }
    }
}
