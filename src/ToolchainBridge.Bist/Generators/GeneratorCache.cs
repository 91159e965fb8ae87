using ToolchainBridge.Circuit.Searches;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Caches a generator under its budget and its profile's numbers. An entry holds no name of a net or part.
/// </summary>
internal static class GeneratorCache
{
    public static PatternGenerator Generator(
        this ISearchCache? cache,
        ActivityProfile profile,
        GeneratorRequest request,
        Func<PatternGenerator> design
    )
    {
        if (cache is null)
        {
            return design();
        }

        var question = new Question(profile.Switching, profile.Together, request, request.FirstSegment);
        var answer = cache.Answer(question, () => CachedGenerator.Of(design()));
        return answer.Generator with { Circuit = answer.Circuit };
    }

    private sealed record Question(
        IReadOnlyList<double> Switching,
        IReadOnlyList<IReadOnlyList<double?>> Together,
        GeneratorRequest Request,
        int FirstSegment
    );

    /// <summary>A generator's JSON is that of the plan, which leaves its circuit out.</summary>
    private sealed record CachedGenerator(PatternGenerator Generator, Circuit Circuit)
    {
        public static CachedGenerator Of(PatternGenerator generator) => new(generator, generator.Circuit);
    }
}
