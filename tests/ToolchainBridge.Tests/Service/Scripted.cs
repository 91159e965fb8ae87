using ToolchainBridge.Adapters;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Tests.Service;

/// <summary>An adapter that does what a test says. Its options are the script.</summary>
internal sealed class Scripted : IAdapter
{
    public string Name => "scripted";

    public string Description => "";

    public Type OptionsType => typeof(NoOptions);

    public static Exporter Exporter(
        Func<DesignResults, CancellationToken, IEnumerable<OutputFile>> script,
        string options = ""
    ) => new("scripted", [new ConfiguredAdapter(new AdapterEntry(typeof(Scripted), "1"), script, options)], []);

    /// <summary>A file for each net.</summary>
    public static IEnumerable<OutputFile> Nets(DesignResults results) =>
        results.Board.Nets.Select(net => OutputFile.Text($"{net.Name}.txt", net.Name));

    public IEnumerable<OutputFile> Write(DesignResults results, object options, CancellationToken cancellation) =>
        ((Func<DesignResults, CancellationToken, IEnumerable<OutputFile>>)options)(results, cancellation);
}
