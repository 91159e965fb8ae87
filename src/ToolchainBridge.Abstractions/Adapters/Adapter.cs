using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters;

/// <summary>An adapter with typed options.</summary>
/// <typeparam name="TOptions">A class with a property for each option, or <see cref="NoOptions"/>.</typeparam>
public abstract class Adapter<TOptions> : IAdapter
    where TOptions : class
{
    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <inheritdoc/>
    public abstract string Description { get; }

    /// <inheritdoc/>
    public Type OptionsType => typeof(TOptions);

    /// <inheritdoc cref="IAdapter.Write"/>
    public abstract IEnumerable<OutputFile> Write(
        DesignResults results,
        TOptions options,
        CancellationToken cancellation
    );

    IEnumerable<OutputFile> IAdapter.Write(DesignResults results, object options, CancellationToken cancellation) =>
        Write(results, (TOptions)options, cancellation);
}
