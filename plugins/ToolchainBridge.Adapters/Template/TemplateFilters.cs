using Fluid;
using Fluid.Values;

namespace ToolchainBridge.Adapters.Template;

/// <summary>The filters that a template may use. None reads the clock or gives output of unlimited size.</summary>
internal static class TemplateFilters
{
    private static readonly string[] Standard =
    [
        "abs",
        "append",
        "at_least",
        "at_most",
        "capitalize",
        "ceil",
        "compact",
        "concat",
        "default",
        "divided_by",
        "downcase",
        "find",
        "find_index",
        "first",
        "floor",
        "has",
        "last",
        "lstrip",
        "map",
        "minus",
        "modulo",
        "plus",
        "prepend",
        "raw",
        "reject",
        "remove",
        "remove_first",
        "remove_last",
        "replace",
        "replace_first",
        "replace_last",
        "reverse",
        "round",
        "rstrip",
        "size",
        "slice",
        "sort",
        "sort_natural",
        "split",
        "strip",
        "sum",
        "times",
        "truncate",
        "uniq",
        "upcase",
        "where",
    ];

    // These search for their argument or repeat it, so their work is the argument's size times the input's size.
    private static readonly string[] Multiplying =
    [
        "join",
        "remove",
        "remove_first",
        "remove_last",
        "replace",
        "replace_first",
        "replace_last",
        "split",
    ];

    public static IReadOnlySet<string> Names { get; } = Standard.Concat(OutputFilters.All.Keys).ToHashSet();

    public static Fluid.TemplateOptions AddTo(Fluid.TemplateOptions engine)
    {
        var filters = engine.Filters.Where(filter => Standard.Contains(filter.Key)).ToList();
        engine.Filters.Clear();
        foreach (var (name, filter) in filters)
        {
            engine.Filters.AddFilter(name, Metered(name, name == "divided_by" ? KeepingFractions(filter) : filter));
        }

        foreach (var (name, filter) in OutputFilters.All)
        {
            engine.Filters.AddFilter(
                name,
                Metered(name, (input, arguments, _) => new StringValue(filter(input, arguments), encode: false))
            );
        }

        return engine;
    }

    /// <summary>
    /// Liquid rounds a quotient down only when both numbers are whole. Fluid looks only at the divisor, and so would
    /// give 1 for half of 2.5 mm.
    /// </summary>
    private static FilterDelegate KeepingFractions(FilterDelegate divide) =>
        (input, arguments, context) =>
            input.ToNumberValue().Scale > 0
                ? NumberValue.Create(input.ToNumberValue() / arguments.At(0).ToNumberValue() + 0.0m)
                : divide(input, arguments, context);

    private static FilterDelegate Metered(string name, FilterDelegate filter)
    {
        var multiplies = Multiplying.Contains(name);
        return async (input, arguments, context) =>
        {
            var meter = WorkMeter.Of(context);
            if (multiplies)
            {
                meter.Charge(WorkMeter.SizeOf(input) * arguments.Values.Sum(WorkMeter.SizeOf));
            }

            return meter.Charge(await filter(input, arguments, context));
        };
    }
}
