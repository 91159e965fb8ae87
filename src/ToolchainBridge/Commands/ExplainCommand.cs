using System.CommandLine;
using ToolchainBridge.Findings;
using ToolchainBridge.Help;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class ExplainCommand : ICommand
{
    /// <summary>
    /// The characters that come along when a code is copied from a message, from JSON or from the manual.
    /// </summary>
    private static readonly char[] Punctuation = [.. "[]()`'\".,: \t\r\n"];

    private readonly Argument<string?> _code = new("code")
    {
        Description = "The code at the end of a message. Leave it out to list all the codes.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print the explanation as JSON." };

    public Command Define(CommandContext context)
    {
        _code.Validators.Add(StrayFlags.Refuse);
        var command = new Command("explain", "Show what causes an error, a warning or a note, and what to do about it.")
        {
            _code,
            _json,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(_code) is { } code)
            {
                PrintOne(Find(code), parsed.GetValue(_json), context.Out);
            }
            else
            {
                PrintAll(parsed.GetValue(_json), context.Out);
            }

            return ExitCode.Done;
        });
        return command;
    }

    /// <exception cref="InputException">There is no such code.</exception>
    private static FindingExplanation Find(string given)
    {
        var code = given.Trim(Punctuation).ToLowerInvariant();
        if (FindingCatalog.Find(code) is { } explanation)
        {
            return explanation;
        }

        var nearest = FindingCatalog.Nearest(code);
        var guess = nearest.Count == 0 ? "" : $"Did you mean {string.Join(" or ", nearest)}? ";
        throw new InputException(
            new Finding(Severity.Error, "explain.unknown-code", $"There is no built-in finding code \"{code}\".")
            {
                Remedy = $"{guess}Run `tbridge explain` to list all the codes.",
            }
        );
    }

    private static void PrintOne(FindingExplanation explanation, bool asJson, TextWriter output)
    {
        if (asJson)
        {
            output.Write(StrictJson.Write(explanation));
            return;
        }

        output.WriteLine(explanation.Code);
        TextTable.WriteWrapped(
            output,
            [
                ["Cause:", explanation.Cause],
                ["Remedy:", explanation.Remedy],
            ]
        );
    }

    // Each code has one line, however long, so that a search of the list shows the code beside the match.
    private static void PrintAll(bool asJson, TextWriter output)
    {
        if (asJson)
        {
            output.Write(StrictJson.Write(new { Codes = FindingCatalog.All }));
            return;
        }

        TextTable.Write(output, ["CODE", "CAUSE"], FindingCatalog.All.Select(row => new[] { row.Code, row.Cause }));
    }
}
