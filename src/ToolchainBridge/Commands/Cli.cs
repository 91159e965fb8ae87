using System.CommandLine;
using System.CommandLine.Parsing;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands;

/// <summary>Parses the command line, runs the command, and gives every failure its message and exit code.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(
        string[] arguments,
        CommandContext context,
        CancellationToken cancellation = default
    )
    {
        var root = new RootCommand(
            "Generates boundary-scan tests, flying-probe routes and BIST plans from EDA exports."
        );
        foreach (var command in Commands(context))
        {
            command.Validators.Add(RefuseEmptyValues);
            root.Add(command);
        }

        // A net or file may be called "@x", so nothing is taken for a response file.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var configuration = new InvocationConfiguration
        {
            Output = context.Out,
            Error = context.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
        };
        if (parsed.Errors.Count > 0)
        {
            await ExplainUsageAsync(parsed, context.Error, cancellation);
            return ExitCode.BadUsage;
        }

        IReadOnlyList<Finding> errors;
        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (InputException bad)
        {
            errors = bad.Findings;
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            errors = [new Finding(Severity.Error, "file.unavailable", failure.Message)];
        }
        catch (OperationCanceledException)
        {
            errors = [new Finding(Severity.Error, "run.cancelled", "Cancelled.")];
        }

        FindingPrinter.Print(context.Error, errors);
        if (
            parsed
                .CommandResult.Command.Options.OfType<Option<bool>>()
                .Any(option => option.Name == "--json" && parsed.GetValue(option))
        )
        {
            // With --json, standard output is one document, whatever happens.
            await context.Out.WriteAsync(StrictJson.Write(new { Findings = errors }));
        }

        return ExitCode.Failed;
    }

    private static async Task ExplainUsageAsync(ParseResult parsed, TextWriter error, CancellationToken cancellation)
    {
        var root = parsed.RootCommandResult.Command;
        var command = parsed.CommandResult.Command;
        if (parsed.Tokens.Count == 0)
        {
            await root.Parse("--help").InvokeAsync(new InvocationConfiguration { Output = error }, cancellation);
            return;
        }

        var verb = parsed.Tokens[0].Value;
        var causes =
            command == root && !verb.StartsWith('-')
                ?
                [
                    $"There is no command '{verb}'. {Spelling.Guess(verb, root.Subcommands.Select(known => known.Name))}".TrimEnd(),
                ]
                : parsed.Errors.Select(failure => failure.Message);
        foreach (var cause in causes)
        {
            await error.WriteLineAsync($"error: {FindingPrinter.Printable(cause)}");
        }

        await error.WriteLineAsync(command == root ? "See tbridge --help." : $"See tbridge {command.Name} --help.");
    }

    // No path or name is empty, but a shell variable that was never set is.
    private static void RefuseEmptyValues(CommandResult result)
    {
        foreach (var child in result.Children.Where(child => child.Tokens.Any(token => token.Value.Length == 0)))
        {
            result.AddError(
                $"{(child as OptionResult)?.Option.Name ?? (child as ArgumentResult)?.Argument.Name} must not be empty."
            );
        }
    }

    private static IEnumerable<Command> Commands(CommandContext context) =>
        typeof(Cli)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
            .Select(type => ((ICommand)Activator.CreateInstance(type)!).Define(context))
            .OrderBy(command => command.Name, StringComparer.Ordinal);
}
