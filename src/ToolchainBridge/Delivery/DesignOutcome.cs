using ToolchainBridge.Adapters;
using ToolchainBridge.History;

namespace ToolchainBridge.Delivery;

/// <summary>What a design's newest state means for one destination.</summary>
internal abstract record DesignOutcome
{
    /// <summary>It has changed, and the result is not known yet.</summary>
    internal sealed record Pending(string Message) : DesignOutcome;

    /// <summary>It gave no result.</summary>
    internal sealed record Failed(string Message) : DesignOutcome
    {
        /// <summary>
        /// Whether it is in doubt which design the folder in the destination is for, so that no release holds either.
        /// </summary>
        public bool IsConflict { get; init; }
    }

    /// <summary>Its folder holds no export. That is a failure only where it has been delivered before.</summary>
    internal sealed record NoExport(string Message) : DesignOutcome;

    /// <summary>Its folder has gone.</summary>
    internal sealed record Gone : DesignOutcome;

    /// <summary>It gave a set of files.</summary>
    /// <param name="Digest">That of the inputs, under which a receipt is kept.</param>
    internal sealed record Made(Manifest Manifest, string Digest) : DesignOutcome
    {
        /// <summary>
        /// Null, like the next two, once they have been delivered or kept, and where a receipt stands for them.
        /// </summary>
        public IReadOnlyList<OutputFile>? Files { get; init; }

        public RecordedRun? Run { get; init; }

        public PartialSummary? Summary { get; init; }
    }
}
