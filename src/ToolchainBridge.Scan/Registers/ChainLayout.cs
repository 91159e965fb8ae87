using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Safety;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Chains;

namespace ToolchainBridge.Scan.Registers;

/// <summary>
/// The boundary registers of some TAPs as one register, with the node behind each cell. Bit 0 is nearest TDO.
/// </summary>
internal sealed class ChainLayout
{
    private readonly BoardWiring _wiring;
    private readonly List<bool> _safe = [];

    /// <param name="devices">From TDI to TDO.</param>
    public ChainLayout(IReadOnlyList<ScanDevice> devices, BoardWiring wiring)
    {
        Devices = devices;
        _wiring = wiring;
        foreach (var device in devices.Reverse())
        {
            if (IsBypassed(device))
            {
                _safe.Add(false);
            }
            else
            {
                Add(device);
            }
        }

        PinsOn = Pins.ToLookup(pin => pin.Node);
        DriversOn = Groups.SelectMany(group => group.Drivers).ToLookup(driver => driver.Pin.Node);
        Nodes = [.. Pins.Select(pin => pin.Node).Distinct()];
    }

    public IReadOnlyList<ScanDevice> Devices { get; }

    public List<ChainPin> Pins { get; } = [];

    public List<EnableGroup> Groups { get; } = [];

    public IReadOnlyList<Node> Nodes { get; }

    public ILookup<Node, ChainPin> PinsOn { get; }

    public ILookup<Node, ScanDriver> DriversOn { get; }

    /// <summary>The outputs that cannot be disabled.</summary>
    public IEnumerable<ScanDriver> FixedDrivers =>
        Groups.Where(group => group.IsFixed).Select(group => group.Drivers[0]);

    /// <summary>Every output disabled, and every other cell at its safe value.</summary>
    public IReadOnlyList<bool> Safe => _safe;

    /// <summary>
    /// A TAP with no pins to test, or with no way to load its register safely first, stays in BYPASS.
    /// </summary>
    public static bool IsBypassed(ScanDevice device) =>
        DebugTaps.HasNoBoundary(device.Bsdl)
        || !device.Bsdl.Opcodes.ContainsKey("EXTEST")
        || Instructions.Preload(device.Bsdl) is null;

    public TestedParts AsTested()
    {
        var scanned = Devices.Where(device => !IsBypassed(device)).ToList();

        // A pin with no output cell is under control only if it has no output at all.
        var inputs = scanned.SelectMany(device =>
            device.Bsdl.Ports.Where(port => port.Value == PortMode.In).Select(port => _wiring.PinOf(device, port.Key))
        );
        var negatives = scanned.SelectMany(device =>
            device.Bsdl.DifferentialPairs.Select(pair => _wiring.PinOf(device, pair.Negative))
        );
        var outputs = Groups
            .SelectMany(group => group.Drivers)
            .Select(driver => driver.Pin.Pin)
            .Concat(negatives.OfType<Pin>())
            .ToHashSet();
        var pairs = Pins.Where(pin => pin.Negative is not null).SelectMany(pin => new[] { pin.Node, pin.Negative! });
        var holdable = Groups
            .Where(group => group.Drivers is [{ OnlyLevel: null }])
            .Select(group => group.Drivers[0].Pin)
            .Where(pin => !pin.Node.IsBehindLink(pin.Pin.Net))
            .Select(pin => pin.Node);
        var forced = FixedDrivers.Select(driver => driver.Pin);
        return new TestedParts(
            scanned.Select(device => device.Part).ToHashSet(),
            inputs.OfType<Pin>().Concat(outputs).ToHashSet(),
            outputs,
            holdable.Except(pairs).ToHashSet()
        )
        {
            Forced = forced.SelectMany(pin => new[] { pin.Node, pin.Negative }).OfType<Node>().ToHashSet(),
        };
    }

    private void Add(ScanDevice device)
    {
        var bsdl = device.Bsdl;
        var offset = _safe.Count;
        _safe.AddRange(new bool[bsdl.BoundaryLength]);
        foreach (var cell in bsdl.Cells.Where(cell => cell.Safe is not null))
        {
            _safe[offset + cell.Number] = cell.Safe!.Value;
        }

        var groups = new Dictionary<int, EnableGroup>();
        foreach (var cells in bsdl.Cells.Where(cell => cell.Port is not null).GroupBy(cell => cell.Port!))
        {
            var pin = NewPin(device, cells.Key);
            Pins.Add(pin);
            if (cells.OrderBy(IsOutput).FirstOrDefault(Reads) is { } reader)
            {
                pin.ReadBit = offset + reader.Number;
                pin.ReadsItself =
                    reader.Function != CellFunction.Bidir || reader.Design is "BC_7" or "BC_8" or "AC_7" or "AC_8";
            }

            foreach (var cell in cells.Where(IsOutput))
            {
                AddDriver(pin, cell, offset, groups);
            }
        }
    }

    private ChainPin NewPin(ScanDevice device, string port)
    {
        var pin = _wiring.PinOf(device, port) ?? new Pin(device.Part, device.Pins.GetValueOrDefault(port, port), null);
        var pair = device.Bsdl.DifferentialPairs.FirstOrDefault(pair => pair.Positive == port || pair.Negative == port);
        var chainPin = new ChainPin(device, port, pin, _wiring.NodeOf(pin.Net) ?? new Node([]));
        if (pair is not null)
        {
            var otherHalf = pair.Positive == port ? pair.Negative : pair.Positive;
            chainPin.Negative = _wiring.NodeOf(device, otherHalf) ?? new Node([]);
        }

        return chainPin;
    }

    private void AddDriver(ChainPin pin, BoundaryCell cell, int offset, Dictionary<int, EnableGroup> shared)
    {
        var isOpenDrain = cell.Control == cell.Number;
        EnableGroup? group = null;
        if (cell.Control is { } control)
        {
            // The output's own disable value counts: a control cell's safe value may be X, or belong to a merged input.
            if (!shared.TryGetValue(control, out group))
            {
                shared[control] = group = new EnableGroup(pin.Pin.Part)
                {
                    ControlBit = isOpenDrain ? null : offset + control,
                    EnableValue = !cell.DisableValue,
                };
                _safe[offset + control] = cell.DisableValue;
                Groups.Add(group);
            }

            pin.InnerPull = cell.DisableResult switch
            {
                DisableResult.Pull0 => false,
                DisableResult.Pull1 => true,
                _ => null,
            };
            pin.HasKeeper = cell.DisableResult == DisableResult.Keeper;
        }

        if (group is null)
        {
            Groups.Add(group = new EnableGroup(pin.Pin.Part) { IsFixed = true });
        }

        group.Drivers.Add(
            new ScanDriver(pin, group, offset + cell.Number)
            {
                OnlyLevel = isOpenDrain ? !cell.DisableValue : null,
                SafeLevel = cell.Safe ?? false,
            }
        );
    }

    private static bool IsOutput(BoundaryCell cell) =>
        cell.Function is CellFunction.Output2 or CellFunction.Output3 or CellFunction.Bidir;

    /// <summary>BC_9 and BC_10 are outputs that capture the pad (IEEE 1149.1-2001, annex B).</summary>
    private static bool Reads(BoundaryCell cell) =>
        cell.Function is CellFunction.Input or CellFunction.Clock or CellFunction.ObserveOnly or CellFunction.Bidir
        || (IsOutput(cell) && cell.Design is "BC_9" or "BC_10" or "AC_9" or "AC_10");
}
