namespace ToolchainBridge.Tests.Released;

/// <summary>
/// A copy of the folder <c>0.1.0</c>: a site as that release left it, after a good export of the design <c>pair</c>,
/// one that was cut off, and one that adds the net C. The config, settings and profiles are those that it ran with. Its
/// <c>bench</c> folder holds the logs of two faulty boards, and what <c>history --json</c> printed. Users keep such
/// files, so never regenerate or edit them.
/// </summary>
internal sealed class ReleasedSite : IDisposable
{
    /// <summary>Where the design lay, as the history has it.</summary>
    public const string DesignFolder = "/tmp/line1/exports/pair";

    private readonly ScratchFolder _copy = new();

    public ReleasedSite()
    {
        foreach (var file in Directory.GetFiles(Source, "*", SearchOption.AllDirectories))
        {
            var target = this[Path.GetRelativePath(Source, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }
    }

    public static string Source => Path.Combine(Repository.Root, "tests", "ToolchainBridge.Tests", "Released", "0.1.0");

    public string Config => this["service.json"];

    public string this[string relative] => Path.GetFullPath(_copy[relative]);

    public void Dispose() => _copy.Dispose();
}
