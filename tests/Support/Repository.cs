namespace ToolchainBridge.Testing;

/// <summary>Paths in and beside the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder of the sample design.</summary>
    public static string Sample => Path.Combine(Root, "samples", "trio");

    /// <summary>
    /// A path in the folder of real boards beside the checkout. A test that uses it needs the trait Files=real.
    /// </summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relative));
        Assert.True(Path.Exists(path), $"../shared/{relative} is not there.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ToolchainBridge.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
