namespace ToolchainBridge.Circuit.Names;

/// <summary>Finds which of some names a user means.</summary>
public sealed class NameIndex
{
    private readonly (Func<string, string> OfQuery, Lazy<ILookup<string, string>> Names)[] _attempts;

    /// <param name="forms">
    /// Ever looser spellings, each as it is made from a known name and from what the user wrote.
    /// </param>
    internal NameIndex(
        IEnumerable<string> names,
        params (Func<string, string> OfName, Func<string, string> OfQuery)[] forms
    )
    {
        All = names;
        _attempts =
        [
            .. forms.Select(form =>
                (form.OfQuery, new Lazy<ILookup<string, string>>(() => names.ToLookup(form.OfName)))
            ),
        ];
    }

    public IEnumerable<string> All { get; }

    /// <summary>The names that fit under the strictest spelling that any does.</summary>
    public IReadOnlyList<string> Matches(string name) =>
        _attempts
            .Select(attempt => attempt.Names.Value[attempt.OfQuery(name)].ToList())
            .FirstOrDefault(found => found.Count > 0, []);

    /// <summary>The one name that fits; null when none or several do.</summary>
    public string? Find(string name) => Matches(name) is [var only] ? only : null;
}
