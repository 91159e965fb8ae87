using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>The words of a RAM, by the levels on its address pins. What was never written is not known.</summary>
internal sealed class StoredWords
{
    private readonly Dictionary<ulong, PinLevels> _words = [];

    public PinLevels this[ulong address] => _words.GetValueOrDefault(address);

    public void Store(ulong address, ulong dataPins, PinLevels levels) =>
        _words[address] = this[address].With(dataPins, levels);

    public void Lose() => _words.Clear();
}
