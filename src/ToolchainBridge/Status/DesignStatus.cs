using System.Text.Json.Serialization;

namespace ToolchainBridge.Status;

/// <param name="Message">What is wrong with the design itself; null when nothing is.</param>
internal sealed record DesignStatus(
    string Name,
    WorkState State,
    IReadOnlyList<DestinationStatus> Destinations,
    string? Message = null
)
{
    /// <inheritdoc cref="DesignNotes.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="DesignNotes.Notices"/>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Whether a save is on its way to any destination that can be written.</summary>
    [JsonIgnore]
    public bool IsBusy =>
        State is WorkState.Settling or WorkState.Generating || Destinations.Any(to => to.State == WorkState.Delivering);

    /// <summary>A design that has been generated is as far on as the worst of its destinations.</summary>
    public static DesignStatus Of(
        string name,
        WorkState state,
        DesignNotes notes,
        IReadOnlyList<DestinationStatus> destinations
    ) =>
        new(
            name,
            state == WorkState.Delivering ? destinations.Max(destination => destination.State) : state,
            destinations,
            notes.Error
        )
        {
            Warnings = notes.Warnings,
            Notices = notes.Notices,
        };

    /// <summary>While a newer save is being worked on, no destination counts as current.</summary>
    public WorkState StateAt(DestinationStatus destination) =>
        State is WorkState.Settling or WorkState.Generating ? State : destination.State;

    /// <summary>All that needs someone's attention, a line each.</summary>
    public IEnumerable<string> Problems() =>
        Lines(destination => destination.Message == Message ? null : destination.Message, [Message, .. Warnings]);

    /// <summary>All that is worth knowing although nothing is wrong, a line each.</summary>
    public IEnumerable<string> AllNotices() => Lines(destination => destination.Notice, Notices);

    private IEnumerable<string> Lines(Func<DestinationStatus, string?> textOf, IEnumerable<string?> own) =>
        [
            .. Destinations
                .Where(destination => textOf(destination) is not null)
                .GroupBy(textOf, destination => destination.Folder)
                .Select(same => $"{Name} to {string.Join(", ", same)}: {same.Key}"),
            .. own.OfType<string>().Select(text => $"{Name}: {text}"),
        ];
}
