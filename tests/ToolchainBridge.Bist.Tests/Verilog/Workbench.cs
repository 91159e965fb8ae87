using System.Text.RegularExpressions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Tests.Verilog;

/// <summary>A folder of Verilog files, for Icarus Verilog and Yosys to judge.</summary>
internal sealed partial class Workbench : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public Workbench(BistPlan? plan = null)
    {
        var adapter = typeof(Adapters.Bist.GeneratorModule)
            .Assembly.GetTypes()
            .Single(type => type.Name == "BistAdapter");
        var results = new DesignResults("board", new Board(), new(), new(), plan, []);
        foreach (
            var file in plan is null
                ? []
                : ((IAdapter)Activator.CreateInstance(adapter)).Write(results, new NoOptions(), default)
        )
        {
            File.WriteAllBytes(_folder[file.Name], file.Content.Span);
        }
    }

    public string this[string name]
    {
        get => File.ReadAllText(_folder[name]);
        set => File.WriteAllText(_folder[name], value);
    }

    public string Folder => _folder.Path;

    private IEnumerable<string> Sources => Directory.GetFiles(_folder.Path, "*.v").Select(Path.GetFileName).Order();

    /// <summary>Compiles every file as Verilog-2005, which must raise no warning.</summary>
    /// <param name="top">The one module to elaborate; null for all that no other uses.</param>
    public void Compile(string top = null)
    {
        string[] root = top is null ? [] : ["-s", top];
        Assert.Equal(
            "",
            Run(
                "iverilog",
                ["-g2005", "-Wimplicit", "-Wportbind", "-Wselect-range", .. root, "-o", "compiled", .. Sources]
            )
        );
    }

    public string Simulate(params string[] arguments) => Run("vvp", ["-n", "compiled", .. arguments]);

    /// <summary>
    /// Synthesizes a module as the budget is defined, and counts its cells. It must hold no latch, loop or rival
    /// drivers.
    /// </summary>
    public (int Gates, int FlipFlops) Synthesize(string file, string module)
    {
        var log = Run(
            "yosys",
            [
                "-p",
                $"read_verilog {file}; synth -flatten -top {module}; abc -g gates,MUX; opt_clean; check -assert; stat",
            ]
        );
        var cells = Cell()
            .Matches(log[log.LastIndexOf("Number of cells", StringComparison.Ordinal)..])
            .ToLookup(cell => cell.Groups[1].Value.Contains("DFF"), cell => int.Parse(cell.Groups[2].Value, null));
        Assert.DoesNotMatch(@"\nLatch inferred|\$_(DLATCH|SR)_\w+ +\d", log);
        return (cells[false].Sum(), cells[true].Sum());
    }

    public void Dispose() => _folder.Dispose();

    public string Run(string program, string[] arguments)
    {
        var (exitCode, output) = OutsideProgram.Require(program).Run(_folder.Path, arguments);
        Assert.True(exitCode == 0, output);
        return output.ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\$_(\w+)_ +(\d+)")]
    private static partial Regex Cell();
}
