using Fluid.Values;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Template;

/// <summary>The <c>scan</c> of a <see cref="TemplateModel"/>.</summary>
internal static class ScanModel
{
    public static object Of(ScanPlan plan, FluidValue[] chains) =>
        new
        {
            chains,
            joints = plan.Joints.Select(joint => new
            {
                part = joint.Part,
                pin = joint.Pin,
                net = joint.Net,
                proved = joint.IsProved,
                provedBy = joint.ProvedBy,
            }),
            unknownParts = plan.UnknownParts.Select(part => new
            {
                part = part.Part,
                value = part.Value,
                blockedNets = part.BlockedNets,
            }),
            untestedParts = plan.UntestedParts.Select(part => new
            {
                part = part.Part,
                code = part.Why.Code,
                reason = part.Why.Reason,
                remedy = part.Why.Remedy,
            }),
            plugs = plan.Plugs.Select(plug => new
            {
                connector = plug.Connector,
                wires = plug.Wires,
                joints = plug.Joints,
            }),
        };

    public static object Chain(ChainTest chain, ScanPlan plan) =>
        new
        {
            name = chain.Name,
            tckHertz = chain.TckHertz,
            seconds = chain.Duration.TotalSeconds,
            switchingLimit = chain.SwitchingLimit,
            fixtureNotes = chain.FixtureNotes,
            devices = chain.Devices.Select(device => new
            {
                part = device.Part,
                entity = device.Bsdl.Entity,
                instructionLength = device.Bsdl.InstructionLength,
                boundaryLength = device.Bsdl.BoundaryLength,
                idcode = device.Bsdl.IdCode,
            }),
            tests = chain.Tests.Select(test => new
            {
                name = test.Name,
                kind = test.Kind,
                parts = test.Parts,
                provedJoints = plan.Joints.Count(joint => joint.ProvedBy.Contains($"{chain.Name}.{test.Name}")),
                notes = test.Notes,
                scans = test.Steps.Select(Step),
            }),
            infrastructure = chain.Infrastructure.Select(Step),
            interconnect = chain.Interconnect.Select(Step),
            nodes = chain.Nodes.Select(node => new
            {
                nets = node.Nets,
                pins = node.Pins.Select(pin => new
                {
                    part = pin.Part,
                    number = pin.Number,
                    net = pin.Net,
                    readBit = pin.ReadBit,
                    drives = pin.Drives,
                }),
            }),
        };

    private static object Step(ScanStep step) =>
        new
        {
            register = step.Register,
            purpose = step.Purpose,
            length = step.Tdi.Length,
            switching = step.Switching,
            idleClocks = step.IdleClocks,
            tdi = step.Tdi,
            tdo = step.Tdo,
            tdiHex = Hex(step.Tdi, bit => bit == '1'),
            tdoHex = Hex(step.Tdo, bit => bit == '1'),
            maskHex = Hex(step.Tdo, bit => bit != 'X'),
        };

    /// <summary>As in SVF: the first bit shifted is the lowest bit of the last digit.</summary>
    private static string Hex(string bits, Func<char, bool> isSet)
    {
        return string.Concat(bits.Chunk(4).Reverse().Select(Digit));

        char Digit(char[] nibble) =>
            "0123456789ABCDEF"[nibble.Select((bit, place) => isSet(bit) ? 1 << place : 0).Sum()];
    }
}
