using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>When a part that looks like RAM may be written.</summary>
internal static class RamSafety
{
    /// <summary>A battery reaches a RAM through a diode or a supervisor, and perhaps a resistor.</summary>
    private const int MostPartsBetween = 3;
    private const int LargestSupervisor = 16;

    public static void Require(Harness harness)
    {
        foreach (var part in harness.Parts)
        {
            if (part.Basis > Basis.PartNumber)
            {
                throw new UntestableException(
                    "not-known-ram",
                    $"only its pin names suggest that {part.Reference} is RAM, "
                        + "and a part is written only when its part number confirms that",
                    "Add its part number to the schematic, or name its model under scan.models."
                );
            }

            // A symbol that is borrowed from a larger part has address lines that this one lacks, which would read as
            // open.
            var hasOwnSymbol =
                part.Part.LibraryName.Length > 0
                && part.Number?.StartsWith(part.Part.LibraryName, StringComparison.OrdinalIgnoreCase) == true;
            if (part is { Basis: Basis.PartNumber, Package: null } && !hasOwnSymbol)
            {
                throw new UntestableException(
                    "unknown-package",
                    $"no package of its model fits {part.Reference}, "
                        + "and its symbol may show address lines that it lacks",
                    "If the symbol is right for the part, "
                        + $"set {Phrases.Setting("models", part.Reference, part.Model!)}."
                );
            }

            if (Backup(part, harness.Chain) is { } backup)
            {
                var remedy = harness.Chain.Wiring.IsPresent(backup)
                    ? $"If {backup} is fitted only after the test, set {Phrases.Setting("parts", backup, "unfitted")}."
                    : "If no battery feeds that supply, give it a name that does not suggest one.";
                throw new UntestableException(
                    "battery-backed",
                    $"{backup} may power {part.Reference}, so its contents must not be overwritten",
                    remedy
                );
            }
        }
    }

    /// <summary>
    /// With its select open, a memory on the same write enable would take the writes too. One that needs unlocking
    /// ignores them.
    /// </summary>
    public static void RequireOwnWriteEnable(Harness harness)
    {
        var wiring = harness.Chain.Wiring;
        var writes = harness
            .Pins(Stem.We)
            .Select(pin => harness.LineOf(pin.Pin)!)
            .SelectMany(line => Downstream(line.Drive!.ScanPin.Node, harness.Chain));
        var exposed = writes
            .SelectMany(node => node.Pins)
            .Where(pin => wiring.RoleOf(pin)?.Stem == Stem.We)
            .Select(pin => wiring.Parts[pin.Part])
            .Except(harness.Parts)
            .FirstOrDefault(part =>
                part.Kind == PartKind.ParallelRom ? part.Facts.Unlock != true : Backup(part, harness.Chain) is not null
            );
        if (exposed is not null)
        {
            throw new UntestableException(
                "shared-write-enable",
                $"it shares its write enable with {exposed.Reference}, "
                    + "which may be non-volatile and would be written if its select were open",
                $"If {exposed.Reference} is RAM, or a flash that needs an unlock sequence, "
                    + "name its model under scan.models."
            );
        }
    }

    private static IEnumerable<Node> Downstream(Node node, ChainContext chain, int hops = SignalPathFinder.MostHops)
    {
        var next = chain
            .Rest.OutputsFedBy(node)
            .Select(output => output.Pin)
            .Concat(chain.Rest.PassagesFrom(node).Select(passage => passage.Far));
        return (hops == 0 ? [] : chain.Wiring.SignalsOf(next))
            .SelectMany(far => Downstream(far, chain, hops - 1))
            .Append(node);
    }

    /// <summary>
    /// The battery, or the supply named for one, that may feed a part. A rail that feeds a scan device too is the
    /// board's own.
    /// </summary>
    private static string? Backup(RecognisedPart part, ChainContext chain)
    {
        var wiring = chain.Wiring;
        bool IsOwnRail(Node node) =>
            node.Supply?.IsGround != true && !node.Pins.Exists(pin => wiring.Parts.IsScanDevice(pin.Part));
        var reached = wiring
            .SuppliesOf(part.Reference)
            .Select(supply => wiring.NodeOf(supply.Net)!)
            .Where(IsOwnRail)
            .ToHashSet();
        if (reached.SelectMany(node => node.Nets).FirstOrDefault(SupplyNames.IsBackup) is { } named)
        {
            return named;
        }

        for (var step = 0; step < MostPartsBetween; step++)
        {
            var between = reached
                .SelectMany(node => node.Pins)
                .Select(pin => wiring.Parts[pin.Part])
                .Where(MayPassSupply)
                .ToList();
            reached.UnionWith(
                between
                    .SelectMany(other => other.Part.Pins)
                    .Select(pin => wiring.NodeOf(pin.Net))
                    .OfType<Node>()
                    .Where(IsOwnRail)
            );
        }

        return reached
            .SelectMany(node => node.Pins)
            .Select(pin => wiring.Parts[pin.Part])
            .FirstOrDefault(StoresCharge)
            ?.Reference;
    }

    private static bool MayPassSupply(RecognisedPart part) =>
        part.Kind is not (PartKind.Capacitor or PartKind.Connector)
        && !part.Kind.IsMemory()
        && !part.Kind.IsLogic()
        && part.Part.Pins.Count <= LargestSupervisor;

    private static bool StoresCharge(RecognisedPart part) =>
        part.Kind == PartKind.Battery
        || (part.Kind == PartKind.Capacitor && PartValue.IsSupercapacitor(part.Part.Value));
}
