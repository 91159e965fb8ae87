using System.IO.Abstractions;
using ToolchainBridge.Commands;

return await Cli.RunAsync(args, new Surroundings(new FileSystem(), TimeProvider.System, Console.Out, Console.Error));
