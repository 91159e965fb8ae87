namespace ToolchainBridge.Formats.Bills;

/// <summary>What a column of a bill holds.</summary>
internal enum BillColumnKind
{
    Other,
    Reference,
    Value,
    PartNumber,
    Description,
    Footprint,
    Quantity,
    Fitted,
    NotFitted,
    Note,

    /// <summary>A coordinate, as a pick-and-place file has.</summary>
    Place,

    /// <summary>A net or a pin, as pin lists and our own tables have.</summary>
    Wiring,
}
