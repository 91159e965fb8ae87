using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Bist.Tests.Verilog;

namespace ToolchainBridge.Bist.Tests.Tap;

/// <summary>
/// Has the real OpenOCD play a plan's SVF against the whole board under Icarus Verilog, through a socket on loopback.
/// </summary>
internal sealed partial class TapRig : IDisposable
{
    private readonly OutsideProgram _openOcd = OutsideProgram.Require("openocd");
    private readonly OutsideProgram _vvp = OutsideProgram.Require("vvp");
    private readonly BistPlan _plan;

    public TapRig(BistPlan plan)
    {
        (_plan, Files) = (plan, new Workbench(plan));
        Files["models.v"] = File.ReadAllText($"{Repository.Root}/tests/ToolchainBridge.Bist.Tests/Tap/models.v");
        Files["bench.v"] = BoardModel.Text(plan);
    }

    public Workbench Files { get; }

    private string Name => $"{_plan.Chain.Taps[0].Part}.bist";

    public int? Turn(string net) => _plan.Nets.Single(each => each.Name == net).Turn;

    /// <summary>The place in the chain of the TAP that controls a part.</summary>
    public int Chip(string part) =>
        _plan.Chain.Taps.Index().Single(tap => tap.Item.Part == part && tap.Item.Opcode is not null).Index;

    /// <summary>Runs the test as its config does.</summary>
    /// <param name="options">The board's plusargs, with blanks between.</param>
    public Task<Outcome> TestAsync(string options = "") =>
        PlayAsync("tbridge_test", [$"{Name}-check.svf", $"{Name}.svf"], options);

    /// <param name="played">The files that the commands play, in order.</param>
    public async Task<Outcome> PlayAsync(string commands, string[] played, string options = "")
    {
        var waits = played
            .SelectMany(file => Wait().Matches(Files[file]))
            .Select(wait => Picoseconds(wait.Groups[1].Value));
        Files["waits.hex"] = string.Join(
            '\n',
            waits.Concat(Enumerable.Repeat(0L, 256)).Take(256).Select(time => $"{time:x}")
        );
        Files.Compile("board");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var start = new ProcessStartInfo(
            _vvp.Path,
            ["-n", "compiled", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        )
        {
            WorkingDirectory = Files.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var board = Process.Start(start);
        try
        {
            var bridge = BridgeAsync(listener, board);
            var cable =
                "gdb_port disabled; tcl_port disabled; telnet_port disabled; adapter driver remote_bitbang; "
                + $"remote_bitbang host 127.0.0.1; remote_bitbang port {((IPEndPoint)listener.LocalEndpoint).Port}";
            string[] arguments = ["-c", cable, "-f", $"{Name}.openocd.cfg", "-c", commands, "-c", "shutdown"];
            var (exitCode, log) = await Task.Run(() => _openOcd.Run(Files.Folder, arguments));
            await bridge.WaitAsync(TimeSpan.FromMinutes(1));
            return new Outcome(exitCode, log, Files["board.log"], Files["plan.json"]);
        }
        finally
        {
            board.Kill();
        }
    }

    public void Dispose() => Files.Dispose();

    private static async Task BridgeAsync(TcpListener listener, Process board)
    {
        using var client = await listener.AcceptTcpClientAsync();
        client.NoDelay = true;
        var socket = client.GetStream();
        var answers = board.StandardOutput.BaseStream.CopyToAsync(socket);
        await socket.CopyToAsync(board.StandardInput.BaseStream);
        board.StandardInput.Close();
        await answers;
        await board.WaitForExitAsync();
    }

    /// <summary>
    /// The model's clock has one period, so a wait becomes as many of those as it holds at the plan's rate.
    /// </summary>
    private long Picoseconds(string seconds) =>
        (long)(double.Parse(seconds, CultureInfo.InvariantCulture) * _plan.ClockMhz * 1e6) * BoardModel.Period;

    [GeneratedRegex(@"RUNTEST 8 TCK (\S+) SEC;")]
    private static partial Regex Wait();

    /// <param name="Board">What the board saw: each entry into test mode, any fight, and how it was left.</param>
    internal sealed record Outcome(int ExitCode, string Log, string Board, string Plan)
    {
        public SignatureDiagnosis Diagnose() => SignatureDiagnosis.Of("plan.json", Plan, "openocd.log", Log);
    }
}
