namespace ToolchainBridge.Adapters;

/// <summary>
/// The type of an option that names a text file, such as a template. The config gives a path; the host reads the file,
/// hands over its text, and regenerates when it changes. Only a property of the options class itself is loaded so, not
/// one nested deeper.
/// </summary>
/// <param name="Name">The file's name, without its folder.</param>
/// <param name="Text">Its text, with <c>\n</c> line ends.</param>
public sealed record TextFile(string Name, string Text);
