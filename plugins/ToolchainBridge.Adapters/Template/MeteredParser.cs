using System.Text.RegularExpressions;
using Fluid;
using Fluid.Ast;
using Fluid.Values;
using Parlot.Fluent;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// A Liquid parser that has no tag for reading a file. Its templates count all their work on the
/// <see cref="WorkMeter"/>, and pass all their output through <see cref="NameEncoder"/>.
/// </summary>
internal sealed class MeteredParser : FluidParser
{
    public MeteredParser()
        : base(new FluidParserOptions { AllowLiquidTag = true })
    {
        // The first two read files. The others would bypass the encoder or the meter.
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
            .Then<Statement>((context, start, _, loop) => MeteredLoop(context, start, (ForStatement)loop));
        Primary.Parser = Primary.Parser!.Then((context, _, end, value) => MeteredValue(context, end, value));
        FilterExpression.Parser = FilterExpression.Parser!.Then(WithKnownFilters);
        AnyTagsList.Parser = AnyTagsList.Parser!.Then(MeteredBlock);
        KnownTagsList.Parser = KnownTagsList.Parser!.Then(MeteredBlock);
    }

    private static IReadOnlyList<Statement> MeteredBlock(IReadOnlyList<Statement> block) =>
        [Charge(block.Count), .. block.Select(Encoded)];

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
                    await writer.WriteAsync(
                        NameEncoder.Of(context).Encode(await output.Expression.EvaluateAsync(context))
                    );
                    return Completion.Normal;
                }
            );

    // Fluid does not parse a loop's source with Primary, so it is wrapped here.
    private static ForStatement MeteredLoop(ParseContext context, int offset, ForStatement loop)
    {
        var source = MeteredValue(context, offset, loop.Source);
        return new(loop.Statements, loop.Identifier, source, loop.Limit, loop.Offset, loop.Reversed, loop.Else);
    }

    private static Expression MeteredValue(ParseContext context, int offset, Expression value)
    {
        var template = context.Scanner.Buffer;
        var variable = value is MemberExpression { Segments: [IdentifierSegment first, ..] } ? first.Identifier : null;

        // Fluid recognises "offset: continue" by the type of its expression, so that one must not be wrapped.
        if (variable == "continue")
        {
            return value;
        }

        var line = template.AsSpan(0, offset).Count('\n') + 1;
        var isFromModel = variable is not null && !Declares(template, variable);
        return new MeteredExpression(value, line) { MustExist = isFromModel ? variable : null };
    }

    private static bool Declares(string template, string variable) =>
        Regex.IsMatch(template, $@"\b(assign|capture|for|increment|decrement)\s+{Regex.Escape(variable)}(?![\w-])");

    private static Expression WithKnownFilters(ParseContext context, Expression expression)
    {
        for (var filter = expression as FilterExpression; filter is not null; filter = filter.Input as FilterExpression)
        {
            if (!TemplateFilters.Names.Contains(filter.Name))
            {
                throw new Parlot.ParseException(
                    $"There is no filter called \"{filter.Name}\"",
                    context.Scanner.Cursor.Position
                );
            }
        }

        return expression;
    }
}
