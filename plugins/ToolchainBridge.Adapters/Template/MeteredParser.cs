using System.Text.RegularExpressions;
using Fluid;
using Fluid.Ast;
using Fluid.Values;
using Parlot.Fluent;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// Liquid with no tag that reads a file, all work on the <see cref="WorkMeter"/>, and all output through <see cref="NameEncoder"/>.
/// </summary>
internal sealed class MeteredParser : FluidParser
{
    public MeteredParser()
        : base(new FluidParserOptions { AllowLiquidTag = true })
    {
        // The first two read files. The others write past the encoder, or into buffers of their own.
        foreach (var tag in (string[])["include", "render", "cycle", "ifchanged", "tablerow"])
        {
            RegisteredTags.Remove(tag);
        }

        RegisterIdentifierBlock("capture", async (name, statements, _, encoder, context) =>
        {
            using var text = new MeteredWriter(WorkMeter.Of(context));
            var completion = await statements.RenderStatementsAsync(text, encoder, context);
            context.SetValue(name, new StringValue(text.ToString(), encode: false));
            return completion;
        });

        RegisteredTags["echo"] = RegisteredTags["echo"].Then(Encoded);
        RegisteredTags["for"] = RegisteredTags["for"]
            .Then<Statement>((context, start, _, loop) => Metered(context, start, (ForStatement)loop));
        Primary.Parser = Primary.Parser!.Then((context, _, end, value) => Metered(context, end, value));
        FilterExpression.Parser = FilterExpression.Parser!.Then(WithKnownFilters);
        AnyTagsList.Parser = AnyTagsList.Parser!.Then(Metered);
        KnownTagsList.Parser = KnownTagsList.Parser!.Then(Metered);
    }

    private static IReadOnlyList<Statement> Metered(IReadOnlyList<Statement> block) => [Charge(block.Count), .. block.Select(Encoded)];

    private static CallbackStatement Charge(int steps) =>
        new(
            (_, _, context) =>
            {
                WorkMeter.Of(context).Charge(steps);
                return Statement.Normal();
            }
        );

    private static Statement Encoded(Statement statement) =>
        statement is not OutputStatement output
            ? statement
            : new CallbackStatement(
                async (writer, _, context) =>
                {
                    await writer.WriteAsync(NameEncoder.Of(context).Encode(await output.Expression.EvaluateAsync(context)));
                    return Completion.Normal;
                }
            );

    // A loop's source does not pass through Primary.
    private static ForStatement Metered(ParseContext context, int offset, ForStatement loop) =>
        new(loop.Statements, loop.Identifier, Metered(context, offset, loop.Source), loop.Limit, loop.Offset, loop.Reversed, loop.Else);

    private static Expression Metered(ParseContext context, int offset, Expression value)
    {
        var text = context.Scanner.Buffer;
        var variable = value is MemberExpression { Segments: [IdentifierSegment first, ..] } ? first.Identifier : null;

        // Fluid knows "offset: continue" by the form of its expression.
        return variable == "continue"
            ? value
            : new MeteredExpression(value, line: text.AsSpan(0, offset).Count('\n') + 1)
            {
                MustExist = variable is not null && !Declares(text, variable) ? variable : null,
            };
    }

    private static bool Declares(string template, string variable) =>
        Regex.IsMatch(template, $@"\b(assign|capture|for|increment|decrement)\s+{Regex.Escape(variable)}(?![\w-])");

    private static Expression WithKnownFilters(ParseContext context, Expression expression)
    {
        for (var filter = expression as FilterExpression; filter is not null; filter = filter.Input as FilterExpression)
        {
            if (!TemplateFilters.Names.Contains(filter.Name))
            {
                throw new Parlot.ParseException($"There is no filter called \"{filter.Name}\"", context.Scanner.Cursor.Position);
            }
        }

        return expression;
    }
}
