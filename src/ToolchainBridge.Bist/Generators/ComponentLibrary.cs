using System.Collections.Concurrent;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// The components designed and characterised so far (Pendurkar, section 6.5), so that a repeated profile costs no
/// search. It changes no result, and several plans may use it at once.
/// </summary>
public sealed class ComponentLibrary
{
    // Above all 23,000 characterised P-TPGs, so that only a service which has seen very many profiles ever starts
    // afresh.
    private const int Capacity = 40_000;

    private readonly ConcurrentDictionary<object, object> _components = new();
    private int _added;

    /// <summary>How many components had to be worked out, rather than looked up.</summary>
    internal int Misses => _added;

    internal T Get<T>(object key, Func<T> design)
        where T : class
    {
        if (_components.TryGetValue(key, out var known))
        {
            return (T)known;
        }

        if (Interlocked.Increment(ref _added) % Capacity == 0)
        {
            _components.Clear();
        }

        return (T)_components.GetOrAdd(key, design());
    }
}
