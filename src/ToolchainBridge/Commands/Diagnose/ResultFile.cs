using System.IO.Abstractions;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>A file that <c>learn</c> or <c>diagnose</c> writes where the user says.</summary>
internal static class ResultFile
{
    /// <param name="refusal">The error for a path that is blank, or is one of the inputs.</param>
    public static void Write(IFileSystem files, string path, string text, IEnumerable<string> inputs, Finding refusal)
    {
        if (
            string.IsNullOrWhiteSpace(path)
            || inputs.Select(files.Path.GetFullPath).Contains(files.Path.GetFullPath(path))
        )
        {
            throw new InputException(refusal);
        }

        var file = files.FileInfo.New(path);
        file.Directory?.Create();
        files.File.WriteAllText(file.FullName, text);
    }
}
