using System.IO.Abstractions;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ToolchainBridge.Findings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Settings;

/// <summary>
/// JSON that the program writes for itself. Each file has a <c>version</c>; unknown keys are passed over.
/// </summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(StrictJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static byte[] Bytes<T>(T value) => Encoding.UTF8.GetBytes(JsonSerializer.Serialize(value, Options) + "\n");

    /// <summary>Null when it is damaged.</summary>
    public static T? Parse<T>(byte[] content)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(content, Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Null when the file is missing or damaged.</summary>
    /// <exception cref="InputException">A newer release wrote it.</exception>
    public static T? Read<T>(IFileSystem files, string path)
        where T : class
    {
        if (files.FileInfo.New(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        try
        {
            using var stream = files.FileStream.New(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            using var document = JsonDocument.Parse(stream);
            return document.Deserialize<FormatVersion>(Options) is { Version: > 1 and var version }
                ? throw NewerVersion(path, version)
                : document.Deserialize<T>(Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// Reads a file whose loss costs only time. Null when it is missing, damaged, out of reach or of a newer release.
    /// </summary>
    public static T? TryRead<T>(IFileSystem files, string path)
        where T : class
    {
        try
        {
            return Read<T>(files, path);
        }
        catch (Exception failure) when (failure.IsFileFailure() || failure is InputException)
        {
            return null;
        }
    }

    /// <inheritdoc cref="WholeFile.Replace"/>
    public static void Replace<T>(IFileSystem files, string path, T value, bool mustLast = false) =>
        WholeFile.Replace(files, path, Bytes(value), mustLast);

    /// <summary>Writes a file whose loss costs only time, unless the disk refuses.</summary>
    public static void TryReplace<T>(IFileSystem files, string path, T value)
    {
        try
        {
            Replace(files, path, value);
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            // The status file lies on the same disk, and the failure to write that is logged.
        }
    }

    public static InputException NewerVersion(string path, long version) =>
        new(
            new Finding(
                Severity.Error,
                "file.newer-version",
                $"A newer release wrote this file, in version {version} of its format."
            )
            {
                File = path,
                Remedy = "Upgrade ToolchainBridge.",
            }
        );

    private sealed record FormatVersion(long Version);
}
