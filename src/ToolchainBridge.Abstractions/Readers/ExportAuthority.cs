namespace ToolchainBridge.Readers;

/// <summary>The facts that a format is trusted for. Where two exports disagree, the earlier kind here wins.</summary>
public enum ExportAuthority
{
    /// <summary>The parts, connections, pads and copper, as a layout tool has them.</summary>
    Layout,

    /// <summary>The connections and pads, under names that may be cut short, as in IPC-D-356.</summary>
    TestNetlist,

    /// <summary>
    /// What each part is, and the names and types of its pins. It gives the connections only where there is no layout.
    /// </summary>
    Schematic,

    /// <summary>
    /// The values and part numbers that the other exports lack, and which parts are left off. It gives no connections.
    /// </summary>
    BillOfMaterials,

    /// <summary>The registers and pins of one boundary-scan device.</summary>
    ScanDevice,
}
