using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.Loader;
using ToolchainBridge.Adapters;
using ToolchainBridge.Designs;

namespace ToolchainBridge.AwkwardPlugin;

/// <summary>A plugin for the tests, with an adapter for each mistake that an author can make.</summary>
public static class AwkwardAdapters
{
    public abstract class Named<TOptions>(string name) : Adapter<TOptions>
        where TOptions : class
    {
        public override string Name => name;

        public override string Description => "For tests.";

        public override IEnumerable<OutputFile> Write(
            DesignResults results,
            TOptions options,
            CancellationToken cancellation
        ) => [];
    }

    public sealed class ThrowsWhenMade : Named<NoOptions>
    {
        public ThrowsWhenMade()
            : base("throws-when-made") => throw new InvalidOperationException("No licence.");
    }

    public sealed class BadlyNamed() : Named<NoOptions>("../up");

    public sealed class NamedLikeBuiltIn() : Named<NoOptions>("svf");

    public sealed class ThrowsWhenValidated() : Named<ThrowingOptions>("throws-when-validated");

    public sealed class ThrowsHalfway() : Named<NoOptions>("throws-halfway")
    {
        public override IEnumerable<OutputFile> Write(
            DesignResults results,
            NoOptions options,
            CancellationToken cancellation
        )
        {
            yield return OutputFile.Text("first.txt", "");
            throw new OperationCanceledException("Its own time-out.");
        }
    }

    public sealed class WritesAnyName() : Named<NameOptions>("any-name")
    {
        public override IEnumerable<OutputFile> Write(
            DesignResults results,
            NameOptions options,
            CancellationToken cancellation
        ) => options.Names.Select(name => OutputFile.Text(name, options.Text));
    }

    public sealed class HasDependency() : Named<NoOptions>("dependency")
    {
        public override IEnumerable<OutputFile> Write(
            DesignResults results,
            NoOptions options,
            CancellationToken cancellation
        )
        {
            var context = AssemblyLoadContext.GetLoadContext(typeof(Sprache.Parse).Assembly);
            var isOwn =
                context != AssemblyLoadContext.Default
                && context == AssemblyLoadContext.GetLoadContext(GetType().Assembly);
            return [OutputFile.Text(isOwn ? "own" : "shared", "")];
        }
    }

    public sealed record NameOptions(string[] Names, [Description("What each file holds.")] string Text = "hello");

    public sealed class ThrowingOptions : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            throw new FormatException("Oops.");
    }
}
