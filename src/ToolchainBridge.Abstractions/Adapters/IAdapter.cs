using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters;

/// <summary>
/// Turns results into files for one kind of tester or tool. Derive from <see cref="Adapter{TOptions}"/>.
/// </summary>
public interface IAdapter
{
    /// <summary>The name that a config calls it by, such as <c>probe-csv</c>.</summary>
    string Name { get; }

    /// <summary>One line on what it writes.</summary>
    string Description { get; }

    /// <summary>The class that the host reads its options into, and validates at start.</summary>
    Type OptionsType { get; }

    /// <summary>
    /// Gives the files for one design: the same bytes for the same arguments. It may be called for several designs at
    /// once. On failure it throws; the host reports that, delivers none of its files and carries on with the other
    /// adapters.
    /// </summary>
    IEnumerable<OutputFile> Write(DesignResults results, object options, CancellationToken cancellation);
}
