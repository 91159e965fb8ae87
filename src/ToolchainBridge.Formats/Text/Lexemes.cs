using Sprache;

namespace ToolchainBridge.Formats.Text;

/// <summary>
/// The terminals of the Sprache grammars. Each also takes the blanks after it, so that a failure points at the culprit.
/// </summary>
internal static class Lexemes
{
    /// <summary>
    /// A token whose length <paramref name="measure"/> gives from the rest of the input; 0 means that there is none.
    /// </summary>
    public static Parser<Token> Measured(string expectation, Func<ReadOnlySpan<char>, int> measure)
    {
        string[] expected = [expectation];
        return input =>
            measure(input.Source.AsSpan(input.Position)) is > 0 and var length
                ? Result.Success(
                    new Token(input.Source.Substring(input.Position, length), input.Position),
                    After(input, length)
                )
                : Result.Failure<Token>(input, "", expected);
    }

    /// <summary>One character. Its value is its index.</summary>
    public static Parser<int> Symbol(char symbol)
    {
        string[] expected = [$"'{symbol}'"];
        return input =>
            !input.AtEnd && input.Current == symbol
                ? Result.Success(input.Position, After(input, 1))
                : Result.Failure<int>(input, "", expected);
    }

    /// <summary>
    /// Sprache's XMany, as one loop. Theirs builds new parsers at each use and parses the last item twice, which a
    /// library of BSDL files has no time for.
    /// </summary>
    /// <param name="least">The fewest items that will do.</param>
    /// <param name="separator">A character that may follow each item.</param>
    public static Parser<List<T>> Repeated<T>(this Parser<T> item, int least, char? separator = null) =>
        input =>
        {
            List<T> items = [];
            while (true)
            {
                var next = item(input);
                if (!next.WasSuccessful)
                {
                    return items.Count >= least && next.Remainder.Position == input.Position
                        ? Result.Success(items, input)
                        : Result.Failure<List<T>>(next.Remainder, next.Message, next.Expectations);
                }

                items.Add(next.Value);
                input =
                    !next.Remainder.AtEnd && next.Remainder.Current == separator
                        ? After(next.Remainder, 1)
                        : next.Remainder;
            }
        };

    /// <summary>
    /// Parses all of a text, or throws what <paramref name="error"/> makes of the failure's index and cause.
    /// </summary>
    public static T ParseAll<T>(this Parser<T> parser, string text, Func<int, string, Exception> error)
    {
        var result = parser(After(new Cursor(text, 0), 0));
        if (result.WasSuccessful && result.Remainder.AtEnd)
        {
            return result.Value;
        }

        var rest = text.AsSpan(result.Remainder.Position);
        var found = rest.IsEmpty ? "nothing more" : Errors.Quote(rest[..Math.Min(rest.Length, 16)].TrimEnd());
        var expected = result.WasSuccessful ? "the end" : string.Join(" or ", result.Expectations.Distinct());
        throw error(result.Remainder.Position, $"expected {expected}, found {found}");
    }

    private static Cursor After(IInput input, int length) =>
        new(input.Source, input.Source.Length - input.Source.AsSpan(input.Position + length).TrimStart().Length);
}
