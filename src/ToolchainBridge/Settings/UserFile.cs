using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Settings;

/// <summary>A small file that is named on the command line.</summary>
internal static class UserFile
{
    private const int MostBytes = 16 << 20;

    /// <summary>Reads it under its path as given. It may be a pipe.</summary>
    /// <exception cref="InputException">It is missing or too large.</exception>
    public static DesignFile Read(IFileSystem files, string path)
    {
        if (!files.File.Exists(path))
        {
            throw new InputException(
                new Finding(Severity.Error, "file.missing", "There is no such file.") { File = path }
            );
        }

        using var stream = files.FileStream.New(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        using var content = new MemoryStream();
        var buffer = new byte[4096];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            content.Write(buffer, 0, count);
            if (content.Length > MostBytes)
            {
                var error = new Finding(
                    Severity.Error,
                    "file.too-large",
                    $"The file is larger than {MostBytes >> 20} MB."
                );
                throw new InputException(error with { File = path });
            }
        }

        return new DesignFile(path, content.ToArray());
    }
}
