using System.IO.Abstractions;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;

namespace ToolchainBridge.Monitoring;

/// <summary>
/// Finds events by comparing each status with what was last reported. That is kept on disk, so a restart repeats none.
/// </summary>
internal sealed class EventTracker(IFileSystem files, string path)
{
    /// <summary>
    /// A tester that has a file open can fail a delivery for a moment, which is worth no one's attention.
    /// </summary>
    private static readonly TimeSpan RetryGracePeriod = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, ReportedState> _reported = StoredJson
        .TryRead<StoredEvents>(files, path)
        ?.Subjects
        ?? [];
    private readonly Dictionary<string, DateTimeOffset> _retryingSince = [];
    private bool _hasChanged;

    public List<ServiceEvent> Next(ServiceStatus status)
    {
        var ofService = new ServiceEvent(
            1,
            EventKind.Failed,
            status.Updated,
            Folder: null,
            Design: null,
            Message: "",
            []
        );
        var configError =
            status.ConfigErrors.Count > 0 ? ofService with { Message = string.Join(' ', status.ConfigErrors) } : null;
        var events = ChangeOfTrouble(configError, ofService with { Message = "The config is in use." });
        foreach (var folder in status.Watch)
        {
            var ofFolder = ofService with { Folder = folder.Folder };
            if (folder.IsReadable is { } isReadable)
            {
                var trouble = isReadable ? null : ofFolder with { Message = folder.Message! };
                events.AddRange(ChangeOfTrouble(trouble, ofFolder with { Message = "The folder can be read." }));
            }

            foreach (var design in folder.Designs)
            {
                var about = ofFolder with { Design = design.Name, Destinations = design.Destinations };
                events.AddRange(OfDesign(design, about));
            }
        }

        if (_hasChanged)
        {
            StoredJson.TryReplace(files, path, new StoredEvents(1, _reported));
            _hasChanged = false;
        }

        return events;
    }

    private static string Subject(ServiceEvent about) =>
        about.Folder is null ? "config" : Path.Join(about.Folder, about.Design);

    /// <summary>The event for what is wrong with a design; null when nothing is.</summary>
    private static ServiceEvent? TroubleOf(DesignStatus design, ServiceEvent about)
    {
        var failed = design.Destinations.Where(to => to.State is WorkState.Failed or WorkState.Retrying).ToList();
        var held = design.Destinations.Where(to => to is { State: WorkState.Waiting, Message: not null }).ToList();
        return design switch
        {
            { Message: { } message } => about with { Message = message },
            { State: WorkState.Empty, Warnings: [var warning, ..] } => about with { Message = warning },
            _ when failed.Count > 0 => about with { Message = Messages(failed), Destinations = failed },
            { State: WorkState.Withdrawn } => about with
            {
                Event = EventKind.Withdrawn,
                Message = "The design has gone from the watched folder.",
            },
            _ when held.Count > 0 => about with { Event = EventKind.Waiting },
            _ => null,
        };
    }

    private static string Messages(List<DestinationStatus> destinations) =>
        string.Join(' ', destinations.Select(to => to.Message ?? to.Notice).Distinct());

    private List<ServiceEvent> OfDesign(DesignStatus design, ServiceEvent about)
    {
        if (design.IsBusy)
        {
            // Files that never hold still keep it busy for ever, and have a message to say so.
            return design is { State: WorkState.Settling, Message: { } message }
                ? ChangeOfTrouble(about with { Message = message }, about)
                : [];
        }

        var events = HasOnlyJustBegunRetrying(design, about)
            ? []
            : ChangeOfTrouble(TroubleOf(design, about), about with { Message = "Nothing is wrong with the design." });
        var reported = _reported.GetValueOrDefault(Subject(about)) ?? new ReportedState();
        var answering = design.Destinations.Where(to => to.State != WorkState.Retrying).ToList();

        var delivered = answering.FindAll(to => HasNewRevision(to, reported));
        var waiting = answering.FindAll(to =>
            to.Waiting is not null && to.Waiting != reported.Waiting.GetValueOrDefault(to.Folder)
        );
        if (delivered.Count > 0)
        {
            var message = string.Join(' ', delivered.Select(to => $"Revision {to.Revision} is in {to.Folder}."));
            events.Add(about with { Event = EventKind.Delivered, Message = message, Destinations = delivered });
        }

        if (waiting.Count > 0)
        {
            events.Add(about with { Event = EventKind.Waiting, Message = Messages(waiting), Destinations = waiting });
        }

        foreach (var destination in answering)
        {
            Note(reported.Revisions, destination.Folder, destination.Revision);
            Note(reported.Waiting, destination.Folder, destination.Waiting);
        }

        _reported[Subject(about)] = reported;
        return events;
    }

    private static bool HasNewRevision(DestinationStatus destination, ReportedState reported)
    {
        if (destination.Revision is null)
        {
            return false;
        }

        // A revision that is first seen in any state but current was delivered before events were tracked.
        return reported.Revisions.TryGetValue(destination.Folder, out var earlier)
            ? earlier != destination.Revision
            : destination.State == WorkState.Current;
    }

    private bool HasOnlyJustBegunRetrying(DesignStatus design, ServiceEvent about)
    {
        if (design.State != WorkState.Retrying || design.Message is not null)
        {
            _retryingSince.Remove(Subject(about));
            return false;
        }

        _retryingSince.TryAdd(Subject(about), about.Time);
        return about.Time - _retryingSince[Subject(about)] < RetryGracePeriod;
    }

    /// <summary>
    /// Returns an event if trouble is new or has ended. A wait for release is reported with its revision instead.
    /// </summary>
    private List<ServiceEvent> ChangeOfTrouble(ServiceEvent? trouble, ServiceEvent allWell)
    {
        var reported = _reported.GetValueOrDefault(Subject(allWell)) ?? new ReportedState();
        var summary = trouble is null ? null : $"{trouble.Event}: {trouble.Message}";
        if (summary == reported.Trouble)
        {
            return [];
        }

        _reported[Subject(allWell)] = reported with { Trouble = summary };
        _hasChanged = true;
        return trouble is { Event: EventKind.Waiting } ? [] : [trouble ?? allWell with { Event = EventKind.Recovered }];
    }

    private void Note(Dictionary<string, string?> revisions, string destination, string? revision)
    {
        _hasChanged |= !revisions.TryGetValue(destination, out var was) || was != revision;
        revisions[destination] = revision;
    }

    /// <summary>What was last reported of one design, watched folder or the config.</summary>
    private sealed record ReportedState(string? Trouble = null)
    {
        public Dictionary<string, string?> Revisions { get; init; } = [];

        public Dictionary<string, string?> Waiting { get; init; } = [];
    }

    private sealed record StoredEvents(int Version, Dictionary<string, ReportedState> Subjects);
}
