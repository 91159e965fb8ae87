using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Scan.Audit;

/// <summary>One TAP as the audit follows it: its instruction, and what its boundary register holds.</summary>
internal sealed class AuditedTap(ScanDevice device)
{
    private readonly BoundaryCell[] _internal = InternalCells(device.Bsdl);
    private string? _instruction = device.Bsdl.IdCode is null ? "BYPASS" : "IDCODE";
    private string? _latch;

    public ScanDevice Device => device;

    public bool IsInExtest => _instruction == "EXTEST";

    public int DataLength =>
        _instruction switch
        {
            "BYPASS" => 1,
            "IDCODE" => 32,
            _ => device.Bsdl.BoundaryLength,
        };

    /// <summary>Gives what is wrong with an instruction, as a phrase about the part; null when nothing is.</summary>
    public string? LoadInstruction(string bits)
    {
        _instruction = device.Bsdl.InstructionOf(bits);
        if (_instruction is not ("EXTEST" or "SAMPLE" or "PRELOAD" or "IDCODE" or "BYPASS"))
        {
            return "is given an opcode that no test should use";
        }

        return IsInExtest && _latch is null ? "enters EXTEST with nothing preloaded" : null;
    }

    public string? LoadData(string bits)
    {
        if (_instruction is "BYPASS" or "IDCODE")
        {
            return null;
        }

        _latch = bits;
        return Array.Exists(_internal, cell => (bits[cell.Number] == '1') != cell.Safe)
            ? "has an internal cell that does not hold its safe value"
            : null;
    }

    /// <summary>What an output cell drives: 0, 1 or Z.</summary>
    public char Drives(BoundaryCell cell)
    {
        if (!IsInExtest)
        {
            return 'Z';
        }

        var isDisabled = cell.Control is { } control && (_latch![control] == '1') == cell.DisableValue;
        return isDisabled ? 'Z' : _latch![cell.Number];
    }

    private static BoundaryCell[] InternalCells(BsdlDevice bsdl)
    {
        var controls = bsdl.Cells.Select(cell => cell.Control).ToHashSet();
        return
        [
            .. bsdl.Cells.Where(cell =>
                cell is { Function: CellFunction.Internal, Safe: not null } && !controls.Contains(cell.Number)
            ),
        ];
    }
}
