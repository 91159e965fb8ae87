using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;
using ToolchainBridge.Probe.Diagnosis.Retests;
using ToolchainBridge.Probe.Diagnosis.Screen;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Benchmarks.Probe;

/// <summary>One mode's whole method, played on simulated boards. The tests use it too.</summary>
internal sealed class ProbeBench
{
    private readonly CopperModel _model;
    private readonly Reference _reference;
    private ulong _boardsMade;

    /// <param name="masters">The good boards that a screen learns from.</param>
    public ProbeBench(Board board, CopperModel model, ProbeMode mode, int masters = 5)
    {
        _model = model;
        var settings = new ProbeSettings { Mode = mode, Effort = RouteEffort.Quick };
        Data = ProbeData.Read(
            ProbePlanner.Plan(BoardParts.Of(board), settings, new ProbeMachine()).DiagnosisData,
            "data"
        );
        if (Data.Screen.Count > 0)
        {
            _reference = new Learner(
                Data,
                [.. Enumerable.Range(0, masters).Select(_ => new GoodBoard("good", Read(Make())))]
            ).Reference;
        }
    }

    public ProbeData Data { get; }

    /// <summary>Tests the next board, which varies in a way of its own.</summary>
    public Outcome Test(params CopperFault[] faults)
    {
        var board = Make(faults);
        if (_reference is null)
        {
            var found = ResistanceFaults.Of(Data, Data.Program, Measure(board, Data.Program));
            return new Outcome(board, found, found, RetestSteps: 0);
        }

        var screening = new Screening(Data, _reference, [.. Read(board).Select(reading => (double?)reading)]);
        var retest = new Retest(screening);
        return new Outcome(
            board,
            screening.Suspects,
            retest.Judge(Measure(board, retest.Steps)).Faults,
            retest.Steps.Count
        );
    }

    private static Needle On(TestPad pad) =>
        new(pad.Net, pad.Position, pad.Reach == Sides.Both ? Sides.None : pad.Reach);

    private static List<bool?> Measure(SimulatedBoard board, IEnumerable<TestStep> steps) =>
        [.. steps.Select(step => Passes(step, board.Ohms(On(step.First), On(step.Second))))];

    private static bool? Passes(TestStep step, double ohms) => step.Passes(ohms, ohms);

    private SimulatedBoard Make(params CopperFault[] faults) => _model.Make(faults, new Variation(), ++_boardsMade);

    private List<double> Read(SimulatedBoard board) =>
        [.. Data.Screen.Select(step => board.Picofarads(On(step.First)))];

    /// <param name="Suspects">What the screen alone says.</param>
    /// <param name="Faults">What is named in the end.</param>
    internal sealed record Outcome(
        SimulatedBoard Board,
        IReadOnlyList<Fault> Suspects,
        IReadOnlyList<Fault> Faults,
        int RetestSteps
    )
    {
        /// <summary>
        /// Whether one fault is named, and it is this one: a short's two nets, or an open's net and pins that it parts.
        /// </summary>
        public bool Names(CopperFault fault) =>
            (fault, Faults) switch
            {
                (CopperFault.Bridge bridge, [{ Kind: FaultKind.Bridge } named]) => named
                    .Nets.ToHashSet()
                    .SetEquals([bridge.Net, bridge.Other]),
                (CopperFault.Cut or CopperFault.LoosePin, [{ Kind: FaultKind.Open } named]) => named.Nets[0]
                    == fault.Net
                    && AreCutOff(named),
                _ => false,
            };

        /// <summary>The pads must lie on one piece of copper, or as many on one piece as on the rest.</summary>
        private bool AreCutOff(Fault open)
        {
            var places = open.Places.Select(place => new Point(place.X, place.Y)).ToHashSet();
            var counts = Board
                .JoinedPads(open.Nets[0])
                .Select(piece => places.Intersect(piece.Select(pad => pad.Position)).Count())
                .ToList();
            return counts.Count > 1 && counts.Exists(count => count == places.Count || 2 * count == places.Count);
        }
    }
}
