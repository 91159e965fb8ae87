using System.CommandLine;

namespace ToolchainBridge.Commands;

/// <summary>
/// One verb of the program. <see cref="Cli"/> finds every implementation, and turns an InputException into a message
/// and exit code 1.
/// </summary>
internal interface ICommand
{
    Command Define(CommandContext context);
}
