using System.Diagnostics;

namespace ToolchainBridge.Testing;

/// <summary>A program that we did not write, used as a judge.</summary>
internal sealed class OutsideProgram(string path)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public string Path => path;

    /// <summary>Finds a program on PATH.</summary>
    public static OutsideProgram Require(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(System.IO.Path.PathSeparator)
            .Select(folder => System.IO.Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Demand(found is not null, name);
        return new OutsideProgram(found);
    }

    /// <summary>Skips the test where something is not installed, except in CI, where that is a failure.</summary>
    public static void Demand(bool isInstalled, string name)
    {
        Assert.SkipWhen(
            !isInstalled && Environment.GetEnvironmentVariable("CI") != "true",
            $"{name} is not installed."
        );
        Assert.True(isInstalled, $"{name} is not installed, and CI skips nothing for that.");
    }

    /// <summary>Runs it to the end. The output is standard output followed by standard error.</summary>
    public (int ExitCode, string Output) Run(string folder, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(path, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{path} did not end within {Patience}.");
        }

        return (process.ExitCode, output.Result + error.Result);
    }
}
