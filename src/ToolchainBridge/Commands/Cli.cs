using System.CommandLine;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Commands;

/// <summary>Parses the command line, runs the command, and gives every failure its message and exit code.</summary>
internal static class Cli
{
    public static async Task<int> RunAsync(string[] arguments, Surroundings surroundings, CancellationToken cancellation = default)
    {
        var root = new RootCommand("Generates boundary-scan tests, flying-probe routes and BIST plans from EDA exports.");
        foreach (var command in Commands(surroundings))
        {
            root.Add(command);
        }

        // A net or file may be called "@x", so nothing is taken for a response file.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var configuration = new InvocationConfiguration
        {
            Output = surroundings.Out,
            Error = surroundings.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
        };
        if (parsed.Errors.Count > 0)
        {
            configuration.Output = surroundings.Error;
            await parsed.InvokeAsync(configuration, cancellation);
            return ExitCode.BadUsage;
        }

        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (InputException bad)
        {
            FindingPrinter.Print(surroundings.Error, bad.Findings);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            FindingPrinter.Print(surroundings.Error, [new Finding(Severity.Error, "file.unavailable", failure.Message)]);
        }
        catch (OperationCanceledException)
        {
            await surroundings.Error.WriteLineAsync("Cancelled.");
        }

        return ExitCode.Failed;
    }

    private static IEnumerable<Command> Commands(Surroundings surroundings) => typeof(Cli).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
        .Select(type => ((ICommand)Activator.CreateInstance(type)!).Define(surroundings))
        .OrderBy(command => command.Name, StringComparer.Ordinal);
}
