using System.Collections.Concurrent;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Parts.Recognition;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>What each part of a board is, and whether it is fitted. Every planner goes by this one answer.</summary>
public sealed class BoardParts
{
    private readonly Dictionary<string, RecognisedPart> _byReference;
    private readonly ILookup<string, ScanDevice> _taps;
    private readonly PartLibrary _library;
    private readonly ConcurrentDictionary<string, CompiledFamily?> _familyOfNumber = [];

    private BoardParts(
        Board board,
        NameLookup names,
        IReadOnlyList<RecognisedPart> all,
        PartRoles roles,
        IEnumerable<ScanDevice> taps,
        PartLibrary library
    )
    {
        _library = library;
        Board = board;
        Names = names;
        All = all;
        Roles = roles;
        _taps = taps.ToLookup(tap => tap.Part);
        _byReference = all.ToDictionary(part => part.Reference);
    }

    public Board Board { get; }

    public NameLookup Names { get; }

    /// <summary>Every part, fitted or not, in the board's order.</summary>
    public IReadOnlyList<RecognisedPart> All { get; }

    /// <summary>What <c>scan.parts</c> says of each part.</summary>
    public PartRoles Roles { get; }

    public RecognisedPart this[string reference] => _byReference[reference];

    /// <summary>Recognises the parts. Of the settings, only <c>parts</c> and <c>models</c> are read.</summary>
    /// <exception cref="InputException">
    /// Those name a part or model that is not there, or a model that does not fit.
    /// </exception>
    public static BoardParts Of(Board board, CircuitSettings? settings = null, PartLibrary? library = null)
    {
        settings ??= new CircuitSettings();
        var names = new NameLookup(board);
        var resolver = new NameResolver(names);
        var roles = resolver.PartsOrPatterns("parts", settings.Parts);
        var models = new PartPatterns<string>(resolver.PartsOrPatterns("models", settings.Models));
        if (resolver.HasFailed)
        {
            // Nothing further will be tried, so the user hears of the other wrong names now.
            resolver.NetsAndPins(settings);
        }

        resolver.ThrowIfAnyFailed();

        library ??= PartLibrary.Shipped;
        var recogniser = new PartRecogniser(board, library);
        List<RecognisedPart> all =
        [
            .. board.Parts.Select(part =>
                models.EntryFor(part.Reference) is var (key, choice)
                    ? recogniser.Declare(part, key, choice)
                    : recogniser.Recognise(part)
            ),
        ];
        return new BoardParts(board, names, all, new PartRoles(roles), [], library);
    }

    /// <summary>
    /// The same parts, once it is known which have a TAP: patterns never make those fitted or unfitted.
    /// </summary>
    public BoardParts WithTaps(IEnumerable<ScanDevice> taps) => new(Board, Names, All, Roles, taps, _library);

    /// <summary>The same parts, on the same board once its copper has been read.</summary>
    public BoardParts WithCopper(Board board) =>
        new(board, Names, All, Roles, _taps.SelectMany(taps => taps), _library);

    /// <summary>
    /// Whether it has boundary cells on its pins. A part whose TAP can only be bypassed counts as one with no scan.
    /// </summary>
    public bool IsScanDevice(string reference) =>
        _taps[reference].Any(tap => tap.Bsdl.Cells.Any(cell => cell.Port is not null));

    /// <summary>Its TAPs, TDI first.</summary>
    public IEnumerable<ScanDevice> TapsOf(string reference) => _taps[reference];

    /// <summary>The texts that may hold its number, the most trusted first.</summary>
    public IEnumerable<string> NumbersOf(string reference) =>
        [
            .. _taps[reference].Select(tap => tap.Bsdl.Entity),
            this[reference].Part.PartNumber,
            this[reference].Part.Value,
        ];

    /// <summary>The family of a chip; null when the library knows none.</summary>
    public CompiledFamily? FamilyOf(string reference) =>
        this[reference].Kind == PartKind.Chip || IsScanDevice(reference)
            ? NumbersOf(reference).Select(FamilyOfNumber).FirstOrDefault(family => family is not null)
            : null;

    public Fitting FittingOf(string reference)
    {
        var part = this[reference];
        return (_taps.Contains(reference) ? Roles.ByName(reference) : Roles.Of(reference)) switch
        {
            PartRole.Unfitted => Fitting.Unfitted,
            PartRole.Fitted => Fitting.Fitted,
            _ when part.Part.IsDnp => Fitting.Unfitted,
            _ when part.Part.DiffersByVariant => Fitting.Either,
            _ => PartValue.SaysUnfitted(part.Part.Value) ? FittingByValue(part) : Fitting.Fitted,
        };
    }

    private CompiledFamily? FamilyOfNumber(string number) =>
        number.Length == 0
            ? null
            : _familyOfNumber.GetOrAdd(number, _ => _library.Families.FirstOrDefault(family => family.Fits(number)));

    /// <summary>
    /// A resistor whose only value is "DNP" cannot be bought. With "0R DNP", or on another part, the word may be stale.
    /// </summary>
    private static Fitting FittingByValue(RecognisedPart part) =>
        part.Kind is PartKind.Resistor or PartKind.Capacitor && !part.Part.Value.Any(char.IsAsciiDigit)
            ? Fitting.Unfitted
            : Fitting.Either;
}
