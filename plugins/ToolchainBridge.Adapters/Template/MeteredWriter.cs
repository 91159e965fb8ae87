using System.Globalization;

namespace ToolchainBridge.Adapters.Template;

/// <summary>Collects a template's text, and charges for it as it grows.</summary>
internal sealed class MeteredWriter(WorkMeter meter) : StringWriter(CultureInfo.InvariantCulture)
{
    public override void Write(string? value)
    {
        meter.ChargeOutput(value?.Length ?? 0);
        base.Write(value);
    }

    public override Task WriteAsync(string? value)
    {
        Write(value);
        return Task.CompletedTask;
    }
}
