using System.CommandLine;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text;
using ToolchainBridge.Adapters.Bist;
using ToolchainBridge.Bist;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Activity;
using ToolchainBridge.Messages;
using ToolchainBridge.Output;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Commands;

internal sealed class BistCommand : ICommand
{
    // A generator on its own may run for as long as its user likes, so it gets a longer period than a plan's.
    private const int Cycles = 65_535;

    private readonly Option<string> _activity = new("--activity")
    {
        Description = "A JSON switching profile, or a VCD dump.",
        HelpName = "file",
        Required = true,
    };

    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The folder to write generator.v into.",
        HelpName = "dir",
        Required = true,
    };
    private readonly Option<string> _clock = new("--clock")
    {
        Description = "The VCD dump's clock. The other signals are sampled on its rising edge.",
        HelpName = "signal",
    };

    private readonly Option<string[]> _signals = new("--signal")
    {
        Description =
            "A signal to read from the dump, with an optional name for its lines: data=D{bit}. "
            + "May be repeated. Default: every signal in the clock's scope.",
        HelpName = "signal[=name]",
    };

    private readonly Option<int> _gates = Setting(
        "--gates",
        nameof(BistSettings.Gates),
        "The most gates for each 8 lines."
    );
    private readonly Option<int> _flipFlops = Setting(
        "--flip-flops",
        nameof(BistSettings.FlipFlops),
        "The most flip-flops for each 8 lines."
    );
    private readonly Option<int> _cycles = Setting(
        "--cycles",
        nameof(BistSettings.Cycles),
        "The number of clock cycles over which activity is measured.",
        Cycles
    );

    private readonly Option<SwitchingLimit> _limit = new("--ssol")
    {
        Description = "A switching limit to compare the peak with: a count, or a share such as 50%.",
        HelpName = "limit",
        CustomParser = argument =>
        {
            var limit = SwitchingLimit.TryParse(argument.Tokens[0].Value);
            if (limit is null)
            {
                argument.AddError("--ssol takes a count of 1 or more, or a share such as 50%.");
            }

            return limit;
        },
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print the report as JSON." };

    public Command Define(CommandContext context)
    {
        var command = new Command("bist", "Design a pattern generator that imitates one switching profile.")
        {
            _activity,
            _out,
            _clock,
            _signals,
            _gates,
            _flipFlops,
            _cycles,
            _limit,
            _json,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    /// <summary>An option with the range and, unless one is given, the default of a setting.</summary>
    private static Option<int> Setting(string name, string setting, string description, int? defaultValue = null)
    {
        var property = typeof(BistSettings).GetProperty(setting)!;
        var range = property.GetCustomAttribute<RangeAttribute>()!;
        return new Option<int>(name)
        {
            Description = description,
            HelpName = "count",
            DefaultValueFactory = _ => defaultValue ?? (int)property.GetValue(new BistSettings())!,
            CustomParser = argument =>
            {
                if (!int.TryParse(argument.Tokens[0].Value, out var value) || !range.IsValid(value))
                {
                    argument.AddError($"{name} takes a number from {range.Minimum} to {range.Maximum}.");
                }

                return value;
            },
        };
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var folder = parsed.GetRequiredValue(_out);
        var activity = Read(parsed, context, cancellation);
        var request = new GeneratorRequest(
            parsed.GetValue(_gates),
            parsed.GetValue(_flipFlops),
            parsed.GetValue(_cycles)
        );
        var generator = GeneratorDesigner.Design(activity.Profile, request, cancellation: cancellation);
        var report = GeneratorReport.Of(
            activity.Profile,
            generator,
            request,
            parsed.GetValue(_limit)?.For(activity.Profile.Lines.Count),
            cancellation
        );

        Dictionary<string, string> results = new()
        {
            ["generator.v"] = GeneratorModule.Standalone(generator),
            ["generator.json"] = BistJson.Write(report),
        };
        if (activity.Cycles is not null)
        {
            results["generator.profile.json"] = BistJson.Write(activity.Profile);
        }

        new ResultFolder(files, Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(folder))).WithStaging(target =>
        {
            foreach (var (name, text) in results)
            {
                target.Put(name, Encoding.UTF8.GetBytes(text));
            }
        });
        FindingPrinter.Print(context.Error, activity.Findings.Concat(report.Findings()));
        var summary = $"{report.Text()}Wrote {string.Join(", ", results.Keys)} to {folder}\n";
        context.Out.Write(parsed.GetValue(_json) ? results["generator.json"] : summary);
        return ExitCode.Done;
    }

    private ActivityFile Read(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_activity);
        if (!context.Files.File.Exists(path))
        {
            throw new InputException(
                new Finding(Severity.Error, "activity.missing", "There is no such file.") { File = path }
            );
        }

        if (string.IsNullOrWhiteSpace(parsed.GetRequiredValue(_out)))
        {
            throw new InputException(new Finding(Severity.Error, "file.unavailable", "--out must name a folder."));
        }

        var signals = parsed
            .GetValue(_signals)!
            .Select(signal => signal.Split('=', 2))
            .Select(parts => (parts[0], parts.ElementAtOrDefault(1)));
        using var content = context.Files.File.OpenRead(path);
        return ActivityReader.Read(
            path,
            content,
            new ActivityOptions(parsed.GetValue(_clock), [.. signals], "--clock", "--signal"),
            cancellation
        );
    }
}
