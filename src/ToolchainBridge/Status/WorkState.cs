namespace ToolchainBridge.Status;

/// <summary>
/// Where a design, or its delivery to one destination, stands. These are the values of <c>status --json</c>.
/// </summary>
internal enum WorkState
{
    /// <summary>The folder has never held an export.</summary>
    Empty,

    /// <summary>The results of the newest export are delivered.</summary>
    Current,

    /// <summary>The newest result needs <c>tbridge release</c>.</summary>
    Waiting,

    /// <summary>The design has gone from the watched folder.</summary>
    Withdrawn,

    /// <summary>Its files have not held still for long enough.</summary>
    Settling,

    /// <summary>It is being read and generated, or waits its turn for that.</summary>
    Generating,

    Delivering,

    /// <summary>A destination cannot be written.</summary>
    Retrying,

    /// <summary>The newest export gave no result.</summary>
    Failed,
}
