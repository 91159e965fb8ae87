namespace ToolchainBridge.Circuit.Searches;

/// <summary>
/// Keeps the answers of the planners' long searches. It changes no result, and several plans may use it at once.
/// </summary>
public interface ISearchCache
{
    /// <summary>The answer that was kept for an equal question, or else that of the search.</summary>
    /// <typeparam name="TQuestion">
    /// Has all that the answer depends on in public properties, since its JSON is compared.
    /// </typeparam>
    /// <typeparam name="TAnswer">Must come back whole from its JSON.</typeparam>
    TAnswer Answer<TQuestion, TAnswer>(TQuestion question, Func<TAnswer> search)
        where TAnswer : class;
}
