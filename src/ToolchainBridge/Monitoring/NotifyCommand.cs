using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Monitoring;

/// <summary>The administrator's command. No shell is involved, and nothing of a design reaches its arguments.</summary>
/// <param name="Folder">The config's folder, in which it runs.</param>
internal sealed record NotifyCommand(NotifyConfig Config, string Folder)
{
    private const int MostErrorCharacters = 500;

    /// <summary>A bare name is looked up on the PATH, and any other starts at the config's folder.</summary>
    public string Program =>
        Config.Command[0].AsSpan().ContainsAny('/', '\\') ? Paths.Full(Config.Command[0], Folder) : Config.Command[0];

    public bool Wants(EventKind kind) => Config.Events?.Contains(kind) ?? true;

    /// <summary>Runs it for one event. Gives why it failed, or null.</summary>
    public async Task<string?> RunAsync(ServiceEvent happened, TimeProvider clock, CancellationToken cancellation)
    {
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(Program, Config.Command.Skip(1))
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception refused)
        {
            return $"It cannot be started: {new Win32Exception(refused.NativeErrorCode).Message.TrimEnd('.')}.";
        }

        // Neither is waited for to its end: the command need not read, and a child of it may keep the pipes open.
        var input = process.StandardInput.BaseStream;
        var error = process.StandardError;
        _ = OwnThread.Run(() => Feed(input, happened), CancellationToken.None);
        var errorText = OwnThread.Run(() => StartOf(error), CancellationToken.None);
        try
        {
            await process
                .WaitForExitAsync(cancellation)
                .WaitAsync(TimeSpan.FromSeconds(Config.TimeoutSeconds), clock, cancellation);
        }
        catch (TimeoutException)
        {
            return FormattableString.Invariant($"It did not end within {Config.TimeoutSeconds} s, and was stopped.");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }

        if (process.ExitCode == 0)
        {
            return null;
        }

        await Task.WhenAny(errorText, Task.Delay(TimeSpan.FromSeconds(1), clock, cancellation));
        return $"It exited with {process.ExitCode}. {(errorText.IsCompletedSuccessfully ? errorText.Result : "")}".TrimEnd();
    }

    /// <summary>Gives whether the command took it all.</summary>
    private static bool Feed(Stream input, ServiceEvent happened)
    {
        try
        {
            using (input)
            {
                input.Write(Encoding.UTF8.GetBytes(StrictJson.Write(happened)));
                return true;
            }
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static string StartOf(StreamReader output)
    {
        using (output)
        {
            var start = new char[MostErrorCharacters];
            var length = output.ReadBlock(start);
            output.BaseStream.CopyTo(Stream.Null);
            return FindingPrinter.Printable(new string(start, 0, length));
        }
    }
}
