namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// The commands of SDR and DDR3 memories, numbered by which of RAS (4), CAS (2) and WE (1) are active.
/// </summary>
internal enum LatchedCommand
{
    NoOperation,

    /// <summary>BURST TERMINATE in SDR, and ZQ CALIBRATION in DDR3.</summary>
    TerminateOrCalibrate,
    Read,
    Write,
    Activate,
    Precharge,
    Refresh,
    SetMode,
}
