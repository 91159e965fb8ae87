using Serilog;
using ToolchainBridge.Adapters;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// Knows which result one destination has of one design and which waits, and keeps its store in step.
/// </summary>
internal sealed class RevisionKeeper(
    RevisionStore store,
    DesignDelivery delivery,
    int keepRevisions,
    TimeProvider clock,
    ILogger log
)
{
    private RevisionIndex? _index;

    /// <summary>
    /// A delivery that the store does not know, as after an upgrade or the loss of the state folder, is taken into it.
    /// </summary>
    public RevisionIndex Index
    {
        get
        {
            _index ??= store.ReadIndex();
            if (_index.Latest is null && delivery.ReadManifest() is { } found)
            {
                NoteDelivered(new DesignOutcome.Made(found, "") { Files = delivery.ReadFiles(found) });
            }

            return _index;
        }
    }

    /// <summary>The files of a result, from the outcome or else the store; null when neither has them.</summary>
    public IReadOnlyList<OutputFile>? FilesOf(DesignOutcome.Made result) =>
        result.Files ?? store.ReadFiles(result.Manifest);

    /// <summary>A state folder that cannot be written holds no delivery up, so a failure here is only logged.</summary>
    public void NoteDelivered(DesignOutcome.Made result)
    {
        var before = _index ?? Index;
        if (result.Files is null && before.Latest?.Manifest.Id() == result.Manifest.Id() && before.Waiting is null)
        {
            return;
        }

        _index = WithLatest(before, Describe(before, result)) with { Waiting = null, Reasons = [] };
        try
        {
            Add(result);
            store.WriteIndex(_index);
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            log.Warning(
                "No copy of revision {Kept} can be kept in the state folder: {Cause}",
                result.Manifest.Revision,
                failure.Message
            );
        }
    }

    /// <summary>Keeps a result for release. Gives false when its files are lost.</summary>
    public bool NoteWaiting(DesignOutcome.Made result, IReadOnlyList<string> reasons)
    {
        if (FilesOf(result) is null)
        {
            return false;
        }

        if (
            result.Files is not null
            || Index.Waiting?.Manifest.Id() != result.Manifest.Id()
            || !Index.Reasons.SequenceEqual(reasons)
        )
        {
            Add(result);
            Write(Index with { Waiting = Describe(Index, result), Reasons = reasons });
        }

        return true;
    }

    public void DropWaiting()
    {
        if ((_index ??= store.ReadIndex()).Waiting is not null)
        {
            Write(_index with { Waiting = null, Reasons = [] });
        }
    }

    /// <summary>
    /// Makes a kept result the one that the destination is to have. Gives false when its files are not whole.
    /// </summary>
    public bool Release(KeptResult result)
    {
        if (store.ReadFiles(result.Manifest) is null)
        {
            return false;
        }

        var released = WithLatest(Index, result);
        Write(result == Index.Waiting ? released with { Waiting = null, Reasons = [] } : released);
        return true;
    }

    public void Forget()
    {
        store.Delete();
        _index = null;
    }

    private KeptResult Describe(RevisionIndex index, DesignOutcome.Made result) =>
        result.Run is null
        && index.All().FirstOrDefault(kept => kept.Manifest.Id() == result.Manifest.Id()) is { } known
            ? known with
            {
                Manifest = result.Manifest,
            }
            : new KeptResult(result.Manifest, clock.GetUtcNow(), result.Run?.Id);

    private RevisionIndex WithLatest(RevisionIndex index, KeptResult result) =>
        index with
        {
            Delivered =
            [
                .. index
                    .Delivered.Where(kept => kept.Manifest.Revision != result.Manifest.Revision)
                    .TakeLast(keepRevisions),
                result,
            ],
        };

    private void Add(DesignOutcome.Made result)
    {
        if (result.Files is { } outputs)
        {
            store.Add(result.Manifest, outputs, result.Summary);
        }
    }

    private void Write(RevisionIndex index)
    {
        store.WriteIndex(index);
        _index = index;
    }
}
