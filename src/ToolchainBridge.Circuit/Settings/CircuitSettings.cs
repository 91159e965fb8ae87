using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Circuit.Settings;

/// <summary>The keys under <c>scan</c> that describe the board, and so apply to every kind of test.</summary>
public record CircuitSettings
{
    [Description(
        "What each other part does during the test. A key is a reference, or a pattern with "
            + "* and ?. An exact reference takes priority over a pattern."
    )]
    public IReadOnlyDictionary<string, PartRole> Parts { get; init; } = new Dictionary<string, PartRole>();

    [Description(
        "The model to use for a part. A key is a reference or a pattern. A value is a model's "
            + "name, that name followed by /PACKAGE, or \"none\" to make the part unknown."
    )]
    public IReadOnlyDictionary<string, string> Models { get; init; } = new Dictionary<string, string>();

    [Description(
        "What to do with a net: hold it low or high, leave it alone, "
            + "or drive it even though its name suggests a hazard."
    )]
    public IReadOnlyDictionary<string, NetRule> Nets { get; init; } = new Dictionary<string, NetRule>();

    [Description(
        "Pairs of pins, such as [\"U18.7\", \"U18.2\"], between which a buffer or jumper "
            + "passes the first pin's level to the second."
    )]
    public IReadOnlyList<IReadOnlyList<string>> Links { get; init; } = [];

    [Description(
        "Pairs of pins such as [\"J1.5\", \"J1.9\"] that a loopback plug " + "or the fixture joins during every test."
    )]
    public IReadOnlyList<IReadOnlyList<string>> Wires { get; init; } = [];

    [Description(
        "Whether to drive unconnected pins too, in order to find bridges to them. "
            + "This makes the test longer, and their I/O banks must be powered."
    )]
    public bool DriveUnconnected { get; init; }

    [Description(
        "The largest current, in milliamperes, that a scan pin may drive into resistors and "
            + "LEDs. Terminations to VTT do not count."
    )]
    [Range(0.1, 1000)]
    public double MaxLoadMilliamps { get; init; } = 24;

    [Description(
        "Supply nets that you know are on during the test although the netlist does not show "
            + "it, for example because the fixture feeds them."
    )]
    public IReadOnlyList<string> PoweredRails { get; init; } = [];

    [Description("How long to wait, in seconds, after the test has switched on the supply of an I/O bank.")]
    [Range(0.0, 60)]
    public double RailSettleSeconds { get; init; } = 0.1;
}
