namespace ToolchainBridge.Readers;

/// <summary>What a file is to a format. Where several formats claim a file, the later answer here wins.</summary>
public enum ExportMatch
{
    /// <summary>It is nothing to this format.</summary>
    None,

    /// <summary>
    /// It may belong to an export that is recognised by another file, and is passed along with that one.
    /// </summary>
    Companion,

    /// <summary>
    /// Its name has only this meaning, so a damaged file is refused by its reader and not passed over.
    /// </summary>
    ByName,

    /// <summary>It holds only comments so far, so the format is asked again with a longer start.</summary>
    Undecided,

    /// <summary>Its start shows it to be an export.</summary>
    ByContent,
}
