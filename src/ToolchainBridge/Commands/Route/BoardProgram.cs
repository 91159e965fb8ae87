using System.Text.Json.Serialization;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;
using static System.FormattableString;
using static ToolchainBridge.Commands.Route.BoardRoutes;

namespace ToolchainBridge.Commands.Route;

/// <summary>A board's program of two-probe steps, as <c>route</c> prints it.</summary>
internal sealed record BoardProgram(
    bool DoubleSided,
    double LengthMm,
    double MoveSeconds,
    double Seconds,
    IReadOnlyList<BoardProgram.PrintedStep> Steps,
    IReadOnlyList<BoardProgram.MissingStep> Untested
)
{
    public static BoardProgram Of(ProbeProgram program) =>
        new(
            program.DoubleSided,
            Rounded(program.Cost.Length),
            Rounded(program.Cost.MoveSeconds),
            Rounded(program.Cost.Seconds),
            [.. program.Steps.Select(PrintedStep.Of)],
            [
                .. program.Untested.Select(step => new MissingStep(
                    step.Test,
                    step.Net,
                    step.OtherNet,
                    step.Why.Code,
                    step.Why.Reason,
                    step.Why.Remedy
                )),
            ]
        );

    public IEnumerable<string> Lines() =>
        [
            .. Steps.Take(1).Select(_ => $" step test       side  {Stop.Heading} side  {Stop.Heading} nets"),
            .. Steps.Select((step, index) => step.Text(index + 1)),
            .. Untested.Select(step =>
                $"not tested: {EnumOption.NameOf(step.Test)} of {Both(step.Net, step.Net2)}: {step.Reason}"
            ),
        ];

    public string Summary()
    {
        var continuity = Steps.Count(step => step.Test == ProbeTest.Continuity);
        return Invariant($"program: {continuity:N0} continuity and {Steps.Count - continuity:N0} isolation steps, ")
            + Invariant($"{LengthMm:N1} mm, ")
            + Invariant($"{Seconds:N2} s, of which {MoveSeconds:N2} s moving");
    }

    private static string Both(string net, string? other) => other is null || other == net ? net : $"{net} and {other}";

    internal sealed record PrintedStep(
        ProbeTest Test,
        double LimitOhms,
        Stop First,
        Sides FirstSide,
        Stop Second,
        Sides SecondSide
    )
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool StepAside { get; init; }

        public static PrintedStep Of(ProbeStep step) =>
            new(step.Test, step.LimitOhms, Stop.Of(step.First), step.FirstSide, Stop.Of(step.Second), step.SecondSide)
            {
                StepAside = step.StepAside,
            };

        public string Text(int number) =>
            Invariant($"{number}").PadLeft(5)
            + $" {EnumOption.NameOf(Test).PadRight(10)} {End(FirstSide, First)} {End(SecondSide, Second)} "
            + $"{Both(First.Net, Second.Net)}"
            + (StepAside ? " (step aside)" : "");

        private static string End(Sides side, Stop stop) => EnumOption.NameOf(side).PadRight(6) + stop.Text();
    }

    internal sealed record MissingStep(
        ProbeTest Test,
        string Net,
        string? Net2,
        string Code,
        string Reason,
        string? Remedy
    );
}
