using System.IO.Abstractions;
using Serilog;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>Withdraws the deliveries whose destination or watched folder has been taken out of the config.</summary>
internal static class DroppedDeliveries
{
    /// <summary>Tries once. Until it has worked, the store stays, and so the next start tries again.</summary>
    /// <param name="root">Where the state folder keeps the stores.</param>
    public static void Withdraw(
        RevisionIndex index,
        Destination destination,
        string root,
        IFileSystem files,
        TimeProvider clock,
        ILogger log
    )
    {
        var name = Path.GetFileName(index.Design);
        try
        {
            var delivery = new DesignDelivery(files, clock, destination, name);
            if (delivery.Exists)
            {
                delivery.Announce(CellState.Withdrawn, "The service's config does not deliver the design here.");
                log.ForDesign(name)
                    .Information(
                        "Withdrawn from {Destination}, because the config no longer delivers it there.",
                        destination.Folder
                    );
            }

            if (files.File.Exists(Path.Join(destination.Folder, DestinationMarker.FileName)))
            {
                new RevisionStore(files, root, index.Design, index.Destination).Delete();
            }
        }
        catch (Exception failure) when (failure.IsFileFailure() || failure is InputException)
        {
            log.ForDesign(name)
                .Warning(
                    "The design cannot be withdrawn from {Destination}: {Cause}",
                    destination.Folder,
                    failure.Message
                );
        }
    }
}
