namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>The commands of SDR and DDR3 SDRAM. Bits 2, 1 and 0 are set where RAS, CAS and WE are active.</summary>
internal enum DramBusCommand
{
    NoOperation = 0b000,

    /// <summary>"Burst terminate" on SDR SDRAM.</summary>
    Calibrate = 0b001,
    Read = 0b010,
    Write = 0b011,
    Activate = 0b100,
    Precharge = 0b101,
    Refresh = 0b110,
    SetMode = 0b111,
}
