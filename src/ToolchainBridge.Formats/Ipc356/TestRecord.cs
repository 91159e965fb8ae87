using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>One 317, 327, 367 or 307 record, or a continuation of one. Lengths are in the file's counts.</summary>
internal sealed record TestRecord
{
    /// <summary>The access code for both sides. Any other is a copper layer, counted from the top.</summary>
    public const int BothSides = 0;

    public required int Code { get; init; }

    /// <summary>The net's name or alias; may be empty.</summary>
    public required string Net { get; init; }

    public required string Reference { get; init; }

    public required string Pin { get; init; }

    public required Point Position { get; init; }

    public int Drill { get; init; }

    public bool IsUnplated { get; init; }

    public int? Access { get; init; }

    public int Width { get; init; }

    /// <summary>0 for a round pad.</summary>
    public int Height { get; init; }

    public int Rotation { get; init; }

    /// <summary>
    /// The solder mask field; null when there is none. Some KiCad releases write a stray number far outside 0 to 3.
    /// </summary>
    public long? Mask { get; init; }

    /// <summary>Whether the mask field starts one column early, as only KiCad writes it.</summary>
    public bool IsKiCadStyle { get; init; }

    /// <summary>The first and last layers of a blind or buried via.</summary>
    public (int First, int Last)? Span { get; init; }

    public bool IsVia => Code == 307 || Reference.Equals("VIA", StringComparison.OrdinalIgnoreCase);
}
