using System.CommandLine;
using System.Globalization;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan.Patterns;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Commands;

/// <summary><c>tbridge patterns</c>: a test code for a number of nets, with no board.</summary>
internal sealed class PatternsCommand : ICommand
{
    private readonly Option<int> _nets = new("--nets")
    {
        Description = "How many nets need a code word.",
        HelpName = "k",
        Required = true,
        CustomParser = given =>
        {
            if (
                !int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out var nets)
                || nets is < 1 or > CodeGenerator.MostNets
            )
            {
                given.AddError($"--nets must be a whole number from 1 to {CodeGenerator.MostNets}.");
            }

            return nets;
        },
    };

    private readonly Option<SwitchingLimit> _limit = new("--ssol")
    {
        Description = "The most nets that may switch at once: a count, or a percentage such as 10%.",
        HelpName = "s",
        Required = true,
        CustomParser = given =>
        {
            var limit = SwitchingLimit.TryParse(given.Tokens[0].Value);
            if (limit is null)
            {
                given.AddError("--ssol must be a count of 1 or more, or a percentage such as 10%.");
            }

            return limit;
        },
    };

    private readonly Option<string> _coverage = EnumOption.Of<CodeCoverage>(
        "--coverage",
        "Which faults the code must find. The default is diagnosis."
    );
    private readonly Option<string> _method = EnumOption.Of<CodeMethod>(
        "--method",
        "How the code words are chosen. The default is minimal."
    );

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "patterns",
            "Print an interconnect test code under a switching limit, one code word per line."
        )
        {
            _nets,
            _limit,
            _coverage,
            _method,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var nets = parsed.GetRequiredValue(_nets);
        var limit = parsed.GetRequiredValue(_limit).For(nets);
        var method = EnumOption.Chosen(parsed, _method, CodeMethod.Minimal);
        var wanted = EnumOption.Chosen(parsed, _coverage, CodeCoverage.Diagnosis);
        var coverage = CodeGenerator.CoverageOf(method, wanted);
        var code = CodeGenerator.Generate(nets, limit, coverage, method, cancellation);

        // The console is flushed at every write, so the words go out in blocks.
        foreach (var block in Enumerable.Range(0, nets).Chunk(1 + (100_000 / code.Patterns)))
        {
            cancellation.ThrowIfCancellationRequested();
            context.Out.Write(string.Join('\n', block.Select(code.Word)) + "\n");
        }

        if (coverage < wanted && parsed.GetValue(_coverage) is { } asked)
        {
            var cause = $"The {EnumOption.NameOf(method)} method covers {EnumOption.NameOf(coverage)}, not {asked}.";
            FindingPrinter.Print(context.Error, [new Finding(Severity.Warning, "patterns.less-coverage", cause)]);
        }

        var bound = coverage == CodeCoverage.Diagnosis ? "lower bound for words of equal weight" : "lower bound";
        var noun = code.Patterns == 1 ? "pattern" : "patterns";
        var conventional = CodeGenerator.ConventionalLength(nets, limit, coverage);
        context.Error.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{code.Patterns} {noun} for {EnumOption.NameOf(coverage)}. "
                    + $"The {bound} is {CodeGenerator.LowerBound(nets, limit, coverage)}, "
                    + $"and the conventional method needs {conventional}."
            )
        );
        return ExitCode.Done;
    }
}
