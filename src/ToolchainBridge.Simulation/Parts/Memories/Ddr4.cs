using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// A DDR4 memory. While TEN is high it is in connectivity test mode, where each output is the XOR of some inputs
/// (JESD79-4, with the outputs in Micron's order). Otherwise its commands are not followed, and it may drive unless it
/// is kept silent.
/// </summary>
internal sealed class Ddr4
{
    private const int LaneWidth = 8;

    /// <summary>The inputs of the terms MT0 to MT9. Those of MT7 depend on the width.</summary>
    private static readonly string[] Terms =
    [
        "A1 A6 PAR",
        "A8 ALERT A9",
        "A2 A5 A13",
        "A0 A7 A11",
        "nCLK ODT A15",
        "CKE A16 A10",
        "ACT A4 BA1",
        "CLK",
        "A14 A12 BA0",
        "BG0 A3 TEN",
    ];

    private readonly Func<Signal> _awake;
    private readonly RoleInput[] _testEnable;
    private readonly RoleInput[] _select;
    private readonly RoleInput[] _reset;
    private readonly RoleInput?[][] _terms;
    private readonly RoleOutput[] _data;
    private readonly RoleOutput[] _strobes;
    private readonly RoleOutput[] _alert;

    public Ddr4(PartPins pins)
    {
        _awake = OpaqueMemory.Awake(pins);
        _testEnable = pins.Inputs(Stem.Ten);
        _select = pins.Inputs(Stem.Cs);
        _reset = pins.Inputs(Stem.Reset);
        _data = pins.Drivers(Stem.D);
        _strobes = pins.Drivers(Stem.Dqs);
        _alert = pins.Drivers(Stem.Alert, OutputKind.OpenDrain);
        var byWidth = _data.Length switch
        {
            > LaneWidth => "CLK DM0 DM1",
            LaneWidth => "CLK BG1 DM0",
            _ => "CLK BG1",
        };
        _terms =
        [
            .. Terms.Select(term =>
                (term == "CLK" ? byWidth : term).Split(' ').Select(role => Find(pins, role)).ToArray()
            ),
        ];
    }

    public void Update()
    {
        var isTesting = _testEnable.Any();
        var working = !isTesting & _awake() & Signal.Unknown;
        var enable = (isTesting & _select.All()) | working;
        var isValid = (isTesting & !_reset.Any()).Level == true;
        foreach (var driver in _data)
        {
            var bit = driver.Role.Index;
            var value = _data.Length < LaneWidth ? Term(2 * bit) ^ Term((2 * bit) + 1) : Term(bit % LaneWidth);
            Drive(driver, enable, isValid ? value : Signal.Unknown, isUpperLane: bit >= LaneWidth);
        }

        foreach (var strobe in _strobes)
        {
            Drive(
                strobe,
                enable,
                isValid ? Term(strobe.Role.IsLow ? 9 : 8) : Signal.Unknown,
                isUpperLane: strobe.Role.Index > 0
            );
        }

        Array.ForEach(_alert, alert => alert.Drive(working, Signal.Unknown));
    }

    /// <summary>
    /// The terms give the level at the pin, whether or not its role is inverted. The upper lane inverts the lower.
    /// </summary>
    private static void Drive(RoleOutput driver, Signal enable, Signal level, bool isUpperLane) =>
        driver.Drive(enable, isUpperLane != driver.Role.IsLow ? !level : level);

    /// <summary>Only the clock has two pins of one stem and number, which their polarity tells apart.</summary>
    private static RoleInput? Find(PartPins pins, string name)
    {
        var role = Role.Parse(name)!.Value;
        return pins.Inputs(role.Stem)
            .Numbered(role.Index)
            .FirstOrDefault(pin => role.Stem != Stem.Clk || pin.Role.IsLow == role.IsLow);
    }

    private Signal Term(int index) =>
        _terms[index].Aggregate(Signal.Low, (sum, input) => sum ^ (input?.Wire.Signal ?? Signal.Unknown));
}
