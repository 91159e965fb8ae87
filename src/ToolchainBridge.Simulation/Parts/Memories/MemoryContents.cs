namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>What a RAM holds. Whatever has not been written for certain is noise.</summary>
internal sealed class MemoryContents
{
    private readonly Dictionary<ulong, LogicWord> _words = [];

    public LogicWord Read(LogicWord address) =>
        address.Certain is { } certain ? _words.GetValueOrDefault(certain, LogicWord.Unknown) : LogicWord.Unknown;

    /// <summary>Writes the bits of a mask. An address with noise in it spoils every word that it could be.</summary>
    public void Write(LogicWord address, LogicWord data, ulong mask)
    {
        if (address.Certain is { } certain)
        {
            _words[certain] = (Read(address) & ~mask) | (data & mask);
            return;
        }

        foreach (var candidate in _words.Keys.Where(known => address.Matches(new LogicWord(known)) != false).ToList())
        {
            Write(new LogicWord(candidate), LogicWord.Unknown, mask);
        }
    }

    public void Lose() => _words.Clear();
}
