using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// Limits a template by the work that it does, so that it passes or fails in the same way on every machine. Fluid
/// counts only statements, but one statement can double a string or build a list of a billion numbers. So the size
/// of each value counts too.
/// </summary>
internal sealed class WorkMeter(int maxSteps, CancellationToken cancellation)
{
    private const int CharactersPerStep = 8;
    private const int MostCharacters = 100_000_000;

    private long _steps;
    private long _characters;

    /// <summary>The line of the value that was evaluated last.</summary>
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
        _steps += steps;
        if (_steps > maxSteps)
        {
            throw new InvalidOperationException(
                $"The template takes more than {maxSteps} steps. Look for nested loops, or raise maxSteps."
            );
        }
    }

    public void ChargeOutput(int characters)
    {
        Charge(characters / CharactersPerStep);
        _characters += characters;
        if (_characters > MostCharacters)
        {
            throw new InvalidOperationException($"The template writes more than {MostCharacters} characters.");
        }
    }
}
