namespace ToolchainBridge.Formats;

/// <summary>What the readers refuse. Each limit is well above real use; docs/inputs.md lists them.</summary>
public static class Limits
{
    /// <summary>The largest export or archive. Boards reach 100 MB.</summary>
    public const int FileBytes = 512 << 20;

    /// <summary>The largest netlist, IPC-D-356 or BSDL file. Those of large boards have about 2 MB.</summary>
    internal const int NetlistBytes = 64 << 20;

    /// <summary>The deepest nesting of brackets or XML elements. KiCad's files reach about 10.</summary>
    internal const int Depth = 100;

    /// <summary>The most that the exports in one archive may expand to, together.</summary>
    internal const int ExpandedBytes = 512 << 20;

    /// <summary>
    /// The most that all the members of one tar archive may expand to, those that are skipped included.
    /// </summary>
    internal const long TarBytes = 2L << 30;

    /// <summary>How much of a file's start a format is shown, to recognise it by.</summary>
    internal const int HeadBytes = 16 << 10;

    /// <summary>How far comments are followed in search of a file's first statement.</summary>
    internal const int PreambleBytes = 1 << 20;

    /// <summary>The most files in one archive.</summary>
    internal const int ArchiveEntries = 10_000;

    /// <summary>
    /// The longest register, and the most ports, of one BSDL file. The largest FPGAs have about 10,000 cells.
    /// </summary>
    internal const int BsdlItems = 200_000;

    /// <summary>
    /// The most pads, parts and nets on all the copies of a panel together. A few lines can ask for any number.
    /// </summary>
    internal const int PanelItems = 2_000_000;

    /// <summary>
    /// The most parts on one sheet of a bill of materials, its ranges expanded. Large boards have 20,000.
    /// </summary>
    internal const int BillParts = 1_000_000;

    /// <summary>The most cells of one bill of materials.</summary>
    internal const int BillCells = 20_000_000;

    /// <summary>The farthest that anything lies from the origin, in millimetres.</summary>
    internal const double Millimetres = 100_000;
}
