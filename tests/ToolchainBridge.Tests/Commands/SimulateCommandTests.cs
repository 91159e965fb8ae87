using System.Net;
using System.Net.Sockets;
using System.Text;
using ToolchainBridge.Tests.Diagnosis;

namespace ToolchainBridge.Tests.Commands;

public sealed class SimulateCommandTests
{
    [Fact]
    public async Task Simulate_AfterAClientOfAnotherProtocol_ServesTheNext()
    {
        await using var simulator = await Simulator.StartAsync(Repository.Sample);

        Assert.Equal("", await TalkAsync(simulator.Port, "help\n"));

        // To Shift-DR, and then the first two bits of an IDCODE.
        Assert.Equal("10", await TalkAsync(simulator.Port, "B04260404" + "0R40R4" + "bQ"));
        Assert.Contains("simulate.player-lost", simulator.ToString());
    }

    [Fact]
    public async Task Simulate_PortInUse_SaysSo()
    {
        await using var first = await Simulator.StartAsync(Repository.Sample);

        var outcome = await Tbridge.RunAsync("simulate", Repository.Sample, "--listen", $"{first.Port}");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("simulate.port", outcome.Error);
    }

    [Theory]
    [InlineData("--listen 70000", 2, "70000")]
    [InlineData("--listen 0 --fault stuck-low:NOPE", 1, "simulate.bad-fault")]
    [InlineData("--listen 0 --chain U4", 1, "U4 is not in any chain")]
    public async Task Simulate_BadArgument_EndsBeforeListening(string arguments, int exitCode, string message)
    {
        var outcome = await Tbridge.RunAsync(["simulate", Repository.Sample, .. arguments.Split(' ')]);

        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(message, outcome.Error);
    }

    private static async Task<string> TalkAsync(int port, string requests)
    {
        using var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(requests));
        using var replies = new StreamReader(client.GetStream());
        return await replies.ReadToEndAsync();
    }
}
