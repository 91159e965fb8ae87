using ToolchainBridge.Bist.Control;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Tests.Tap;

/// <summary>
/// Plans a <see cref="TestBoard"/> whose parts are on one chain, behind a debug TAP of the first part.
/// </summary>
internal static class TapBoard
{
    public static BistSettings Short { get; } = new() { Cycles = 255, SignatureBits = 12 };

    /// <summary>Every kind of access, and every kind of pin.</summary>
    public static BistPlan AllKinds() =>
        Plan(
            new TestBoard()
                .Bus("D", 4, "U1", "U2", "U3<")
                .Bus("A", 2, "U2>", "U4<")
                .Bus("S", 2, "U4>", "U1<")
                .Net("~{CS}", ["U1", "U2"], held: true),
            [BistAccess.Bscane2, BistAccess.Jtagg, BistAccess.VirtualJtag, BistAccess.RunBist]
        );

    /// <param name="access">That of each part, in the order of their references.</param>
    public static BistPlan Plan(TestBoard board, BistAccess[] access, BistSettings settings = null) =>
        Plan(board.Input(), access, settings);

    public static BistPlan Plan(BistInput input, BistAccess[] access, BistSettings settings = null)
    {
        var outlines = input.Parts.Select((part, index) => Outline(part, access[index % access.Length])).ToList();
        var plan = BistPlanner.Plan(
            input with
            {
                Outlines = outlines.ToDictionary(part => part.Part),
            },
            settings ??= Short
        );
        var chain = new ChainTest
        {
            Devices = [Device(outlines[0] with { Access = BistAccess.Pins }), .. outlines.Select(Device)],
            Infrastructure = [],
            Interconnect = [],
            TckHertz = 1e6,
        };
        return plan.Parts[0].Access == BistAccess.Pins
            ? plan
            : new UserOpcodes(new NameLookup(input.Board).Parts, settings).AddChain(plan, chain);
    }

    private static BistPart Outline(string part, BistAccess access) =>
        new(part, "")
        {
            Access = access,
            Constraints = access switch
            {
                BistAccess.Bscane2 => ConstraintFormat.Xdc,
                BistAccess.Jtagg => ConstraintFormat.Lpf,
                BistAccess.VirtualJtag => ConstraintFormat.Qsf,
                _ => null,
            },
            ControlPins =
            [
                new ControlPin("bist_clk", "CP", $"CLK_{part}")
                {
                    NegativeNumber = access is BistAccess.Bscane2 or BistAccess.RunBist ? "CN" : null,
                },
            ],
        };

    private static ScanDevice Device(BistPart part)
    {
        var (length, name, opcode) = part.Access switch
        {
            BistAccess.Bscane2 => (6, "USER1", "000010"),
            BistAccess.Jtagg => (8, "PRIVATE", "00110010"),
            BistAccess.VirtualJtag => (10, "USERCODE", "0000000111"),
            BistAccess.RunBist => (3, "RUNBIST", "1X0"),
            _ => (4, "ABORT", "1000"),
        };
        var bsdl = new BsdlDevice
        {
            File = "part.bsd",
            Entity = $"{part.Access}",
            Ports = new Dictionary<string, PortMode>(),
            PinMaps = [],
            Tap = new TapPorts("TCK", "TMS", "TDI", "TDO", null),
            InstructionLength = length,
            InstructionCapture = "01".PadLeft(length, 'X'),
            Opcodes = new Dictionary<string, IReadOnlyList<string>>
            {
                [name] = [opcode],
                ["EXTEST"] = [new string('0', length)],
            },
            IdCode = part.Access == BistAccess.RunBist ? null : "XXXX" + $"{0x123_4093 + (length << 12):b28}",
            BoundaryLength = part.Access == BistAccess.Pins ? 0 : 10,
            Cells = [],
        };
        return new ScanDevice(part.Part, bsdl, new Dictionary<string, string>());
    }
}
