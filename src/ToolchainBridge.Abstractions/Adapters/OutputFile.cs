using System.Text;

namespace ToolchainBridge.Adapters;

/// <summary>A file from an adapter. The host decides where it goes.</summary>
/// <param name="Name">
/// A relative path with <c>/</c> between folders. The host refuses one that leads outside its folder.
/// </param>
/// <param name="Content">Its bytes.</param>
public sealed record OutputFile(string Name, ReadOnlyMemory<byte> Content)
{
    /// <summary>A text file in UTF-8 with no byte-order mark, which SVF players and others refuse.</summary>
    public static OutputFile Text(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));
}
