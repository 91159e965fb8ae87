using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using ToolchainBridge.Commands.Simulate;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation;

namespace ToolchainBridge.Commands;

/// <summary><c>tbridge simulate</c>: a virtual board for OpenOCD's remote_bitbang driver.</summary>
internal sealed class SimulateCommand : ICommand
{
    private readonly Argument<string> _design = new("design") { Description = "A folder of exports and BSDL files." };

    private readonly Option<ushort> _port = new("--listen")
    {
        Description = "The port to serve on 127.0.0.1. With 0, a free one is chosen and printed.",
        HelpName = "port",
        Required = true,
    };

    private readonly Option<string[]> _faults = new("--fault")
    {
        Description =
            "A fault to inject. Repeat the option for several faults. The forms are "
            + "stuck-low:NET, stuck-high:NET, open:PIN, open-low:PIN, open-high:PIN, "
            + "open-last:PIN, wired-and:NET,NET, wired-or:NET,NET, dominant:NET,NET, "
            + "wrong-device:PART and broken-chain:PART.",
        HelpName = "kind:name",
    };

    private readonly Option<string> _chain = new("--chain")
    {
        Description = "If the board has several chains, any part in the chain to simulate.",
        HelpName = "part",
    };
    private readonly SiteFlags _site = new();

    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Settings to use in place of the design's tbridge.json.",
        HelpName = "file",
    };
    private readonly Option<ulong> _seed = new("--seed")
    {
        Description = "The seed for the random levels of floating or undefined signals.",
        HelpName = "n",
    };
    private readonly Option<bool> _once = new("--once") { Description = "Exit when the first player has finished." };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "simulate",
            "Serve a virtual board to OpenOCD, to rehearse a test before the board exists."
        )
        {
            _design,
            _port,
            _faults,
            _chain,
            _settings,
            _site.Parts,
            _site.Plugins,
            _seed,
            _once,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => ExecuteAsync(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private static ChainTest Choose(ScanPlan plan, string? part)
    {
        if (plan.Chains.Count == 0)
        {
            var noChain = new Finding(Severity.Error, "simulate.no-chain", "The design has no usable scan chain.");
            throw new InputException([.. plan.Findings, noChain]);
        }

        var matching = plan
            .Chains.Where(chain => part is null || chain.Devices.Any(device => device.Part == part))
            .ToList();
        if (matching is [var only])
        {
            return only;
        }

        var cause = part is null ? "The design has several chains." : $"{part} is not in any chain.";
        var chains = string.Join("; ", plan.Chains.Select(Parts));
        var remedy = $"Use --chain to name a part in the chain that you want. The chains are: {chains}.";
        throw new InputException(new Finding(Severity.Error, "simulate.which-chain", cause) { Remedy = remedy });
    }

    private static string Parts(ChainTest chain) =>
        string.Join(", ", chain.Devices.Select(device => device.Part).Distinct());

    private static void Listen(TcpListener listener)
    {
        try
        {
            listener.Start();
        }
        catch (SocketException refused)
        {
            var cause = $"Cannot listen on {listener.LocalEndpoint}: {refused.Message}.";
            throw new InputException(
                new Finding(Severity.Error, "simulate.port", cause) { Remedy = "Choose another port." }
            );
        }
    }

    private static async Task ServeOneAsync(
        TcpListener listener,
        VirtualBoard board,
        TextWriter error,
        CancellationToken cancellation
    )
    {
        using var player = await listener.AcceptTcpClientAsync(cancellation);
        try
        {
            player.NoDelay = true;
            await BitbangSession.ServeAsync(player.GetStream(), board, cancellation);
        }
        catch (Exception failure) when (failure is IOException or SocketException or InvalidDataException)
        {
            FindingPrinter.Print(
                error,
                [new Finding(Severity.Warning, "simulate.player-lost", $"A connection was closed: {failure.Message}")]
            );
        }

        FindingPrinter.Print(error, board.Warnings);
        if (board.Harm is { } harm)
        {
            FindingPrinter.Print(error, [harm with { Remedy = "Do not play this test on a real board." }]);

            // Reset the connection. After an orderly close, a player may go on waiting for its answers.
            player.Client.Close(timeout: 0);
        }
    }

    private async Task<int> ExecuteAsync(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_design);
        var loaded = _site.Load(parsed, context, path, parsed.GetValue(_settings), cancellation);
        var prepared = loaded.ScanBoard();
        var plan = loaded.Plan(() => ScanPlanner.Plan(prepared, cancellation));
        var chain = Choose(plan, parsed.GetValue(_chain));
        var faults = parsed.GetValue(_faults) ?? [];
        var board = PowerUp();

        using var listener = new TcpListener(IPAddress.Loopback, parsed.GetValue(_port));
        Listen(listener);
        var state = faults.Length == 0 ? "no fault" : string.Join(" and ", faults);
        await context.Out.WriteLineAsync(
            FindingPrinter.Printable($"Listening on {listener.LocalEndpoint}: {Parts(chain)}, with {state}.")
        );
        await context.Out.FlushAsync(cancellation);
        try
        {
            await ServeOneAsync(listener, board, context.Error, cancellation);
            while (board.Harm is null && !parsed.GetValue(_once))
            {
                board = PowerUp();
                await ServeOneAsync(listener, board, context.Error, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C is how a server is meant to end.
        }

        return board.Harm is null ? ExitCode.Done : ExitCode.Failed;

        VirtualBoard PowerUp() =>
            new(
                prepared.Circuit.Parts,
                plan.Devices,
                chain.Devices,
                loaded.Settings.Scan,
                faults,
                parsed.GetValue(_seed)
            );
    }
}
