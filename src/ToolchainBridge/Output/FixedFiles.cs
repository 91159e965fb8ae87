using ToolchainBridge.Adapters;

namespace ToolchainBridge.Output;

/// <summary>
/// Replaces the set of files that stand at fixed paths: the output of <c>run</c>, and the flat layout.
/// </summary>
internal static class FixedFiles
{
    /// <summary>
    /// Writes the files that differ, and deletes those of ours that are no longer wanted. Gives the names of those.
    /// </summary>
    /// <param name="keep">Picks the earlier files that stay although they are not among the outputs.</param>
    /// <param name="beforeChange">
    /// Called once all is staged, if any file will change. So a full disk leaves the earlier set whole.
    /// </param>
    public static List<string> Replace(
        ResultFolder folder,
        OwnedFiles owned,
        IReadOnlyList<OutputFile> outputs,
        Func<string, bool>? keep = null,
        Action? beforeChange = null
    )
    {
        var kept = owned.Files.Where(name => keep is not null && keep(name) && folder.Exists(name));
        var names = outputs.Select(file => file.Name).Union(kept).Order(StringComparer.Ordinal).ToList();
        var stale = owned.Files.Except(names).Where(name => keep is null || !keep(name)).ToList();

        // Where case is ignored, deleting the stale u1.svf takes U1.svf with it, however right its content.
        var changed = outputs
            .Where(file => stale.Contains(file.Name, StringComparer.OrdinalIgnoreCase) || !folder.Holds(file))
            .ToList();
        if (changed.Count + stale.Count > 0)
        {
            var stage = folder.Stage(changed);
            folder.WriteOwnedFiles(owned with { Files = [.. names, .. stale] });
            beforeChange?.Invoke();
            stale.ForEach(folder.Remove);
            changed.ForEach(file => folder.Commit(stage, file));
        }

        folder.WriteOwnedFiles(owned with { Files = names });
        return stale;
    }
}
