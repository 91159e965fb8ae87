using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.Monitoring;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Monitoring;

public sealed class NotifyCommandTests : IDisposable
{
    private static readonly ServiceEvent Failure = new(
        1,
        EventKind.Failed,
        default,
        "/exports",
        "a \"b\" $HOME",
        "Bad.",
        []
    );

    private readonly ScratchFolder _folder = new();

    public NotifyCommandTests() => OutsideProgram.Require("sh");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Run_Event_ComesOnStandardInputAndNoShellReadsTheArguments()
    {
        Assert.Null(
            await Command("sh", "-c", "cat > \"$0\"", "$HOME and *").RunAsync(Failure, TimeProvider.System, default)
        );

        var told = JsonNode.Parse(File.ReadAllText(_folder["$HOME and *"]));
        Assert.Equal(("failed", Failure.Design), ((string)told["event"], (string)told["design"]));
    }

    [Fact]
    public async Task Run_CommandNeitherReadsNorEnds_IsStoppedAtItsLimit()
    {
        var clock = new FakeTimeProvider();

        var running = Command("sh", "-c", "echo $$ > pid.new; mv pid.new pid; exec sleep 600")
            .RunAsync(Failure with { Message = new string('x', 1 << 20) }, clock, default);
        Wait.Until(() => File.Exists(_folder["pid"]));
        clock.Advance(TimeSpan.FromSeconds(31));

        Assert.Equal("It did not end within 30 s, and was stopped.", await running);
        Wait.Until(() => !Directory.Exists($"/proc/{File.ReadAllText(_folder["pid"]).Trim()}"));
    }

    [Theory]
    [InlineData("It exited with 3. No mail server.", "sh", "-c", "echo No mail server. >&2; exit 3")]
    [InlineData("It cannot be started: No such file or directory.", "./missing")]
    public async Task Send_CommandFails_IsAProblemUntilTheConfigChanges(string cause, params string[] line)
    {
        var (notifier, command) = (
            new Notifier(new FakeTimeProvider(), new StatusChanges(), Logger.None),
            Command(line)
        );

        notifier.Send(command, [Failure]);
        notifier.Complete();
        await notifier.RunAsync(default);

        Assert.EndsWith(cause, notifier.ProblemOf(command));
        Assert.Null(notifier.ProblemOf(Command(line)));
    }

    [Fact]
    public async Task Send_EventsThatAreNotWanted_RunNothing()
    {
        var notifier = new Notifier(TimeProvider.System, new StatusChanges(), Logger.None);
        var config = new NotifyConfig { Command = ["sh", "-c", "cat >> told"], Events = [EventKind.Recovered] };

        notifier.Send(new NotifyCommand(config, _folder.Path), [Failure, Failure with { Event = EventKind.Recovered }]);
        notifier.Complete();
        await notifier.RunAsync(default);

        Assert.Equal("recovered", (string)JsonNode.Parse(File.ReadAllText(_folder["told"]))["event"]);
    }

    private NotifyCommand Command(params string[] line) => new(new NotifyConfig { Command = line }, _folder.Path);
}
