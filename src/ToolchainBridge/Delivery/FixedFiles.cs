using ToolchainBridge.Adapters;

namespace ToolchainBridge.Delivery;

/// <summary>Replaces the set of files that stand at fixed paths: the output of <c>run</c>, and the flat layout.</summary>
internal static class FixedFiles
{
    /// <summary>Writes the files that differ and deletes those of ours that are no longer wanted. Gives the ledger as it then stands.</summary>
    /// <param name="keep">Whether an earlier file that is not among <paramref name="outputs"/> stays.</param>
    /// <param name="beforeChange">Called once all is staged, if any file will change. So a full disk leaves the earlier set whole.</param>
    public static Ledger Replace(
        ResultFolder folder, Ledger ledger, IReadOnlyList<OutputFile> outputs, Func<string, bool> keep, Action beforeChange)
    {
        var names = outputs.Select(file => file.Name).ToList();
        var stale = ledger.Files.Except(names).Where(name => !keep(name)).ToList();

        // Where case is ignored, deleting the stale u1.svf takes U1.svf with it, however right its content.
        var changed = outputs.Where(file => stale.Contains(file.Name, StringComparer.OrdinalIgnoreCase) || !folder.Holds(file)).ToList();
        var all = ledger with { Files = [.. ledger.Files.Union(names).Order(StringComparer.Ordinal)] };
        if (changed.Count + stale.Count > 0)
        {
            var stage = folder.Stage(changed);
            folder.WriteLedger(all);
            beforeChange();
            stale.ForEach(folder.Remove);
            changed.ForEach(file => folder.Commit(stage, file));
        }

        return all with { Files = [.. all.Files.Except(stale)] };
    }
}
