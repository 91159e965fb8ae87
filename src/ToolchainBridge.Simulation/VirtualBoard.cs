using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Chains;
using ToolchainBridge.Simulation.Faults;

namespace ToolchainBridge.Simulation;

/// <summary>
/// One scan chain of a board, simulated clock by clock from the BSDL files and the netlist, as seen from its JTAG
/// header. It is a second opinion on a test: it shares the pinouts with the planners, and nothing that decides what is
/// safe or expected.
/// </summary>
public sealed class VirtualBoard
{
    // A faulty board runs beside a sound one. Contention is judged on the sound one, where no fault can have caused it.
    private readonly VirtualChain _faultFree;
    private readonly VirtualChain? _faulty;

    /// <param name="devices">The <see cref="ScanPlan.Devices"/> of the board.</param>
    /// <param name="chain">The TAPs to simulate, from TDI to TDO.</param>
    /// <param name="faults">The faults to inject, such as <c>wired-and:D3,D4</c>. See docs/virtual-board.md.</param>
    /// <param name="seed">Decides the levels that could be either.</param>
    /// <exception cref="InputException">
    /// A fault is malformed, or it or a setting names something that the board does not have.
    /// </exception>
    public VirtualBoard(
        BoardParts parts,
        IReadOnlyList<ScanDevice> devices,
        IReadOnlyList<ScanDevice> chain,
        CircuitSettings settings,
        IEnumerable<string> faults,
        ulong seed
    )
    {
        var resolver = new NameResolver(parts.Names);
        settings = resolver.NetsAndPins(settings);
        resolver.ThrowIfAnyFailed();
        parts = parts.WithTaps(devices);
        var injected = faults.Select(fault => InjectedFault.Parse(fault, parts, chain)).ToList();
        _faultFree = new VirtualChain(parts, devices, chain, settings, [], seed);
        _faulty = injected.Count == 0 ? null : new VirtualChain(parts, devices, chain, settings, injected, seed);
    }

    /// <summary>The level of the header's TDO.</summary>
    public bool Tdo => (_faulty ?? _faultFree).Tdo;

    /// <summary>
    /// The contention, or write to a non-volatile part, at which the board has stopped. It then takes no more clocks.
    /// </summary>
    public Finding? Harm => _faultFree.Network.Harm ?? _faulty?.Network.Harm;

    /// <summary>
    /// What the test has asked of parts against their data sheets. They answer such requests with noise.
    /// </summary>
    public IReadOnlyList<Finding> Warnings => _faultFree.Network.Warnings;

    /// <summary>Sets the header's inputs. The TAPs capture and shift as TCK rises, and update as it falls.</summary>
    public void Write(bool tck, bool tms, bool tdi)
    {
        if (Harm is null)
        {
            _faultFree.Write(tck, tms, tdi);
            _faulty?.Write(tck, tms, tdi);
        }
    }

    /// <summary>Asserts or releases TRST, which is assumed to reach every TAP.</summary>
    public void HoldInReset(bool isAsserted)
    {
        if (Harm is null)
        {
            _faultFree.HoldInReset(isAsserted);
            _faulty?.HoldInReset(isAsserted);
        }
    }
}
