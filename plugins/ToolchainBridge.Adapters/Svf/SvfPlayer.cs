namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// UrJTAG and openFPGALoader are built to address one part of a chain, so they need whole-chain scans written
/// differently.
/// </summary>
internal enum SvfPlayer
{
    Standard,

    /// <summary>It refuses an SIR that is not just as long as the instruction register.</summary>
    Urjtag,

    /// <summary>It pads each scan for the other TAPs that it finds.</summary>
    Openfpgaloader,
}
