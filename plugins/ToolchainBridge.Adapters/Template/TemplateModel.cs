using Fluid.Values;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Template;

/// <summary>
/// The variables that a template can use, which docs/templates.md lists. Sites' templates depend on every name, so
/// the names are written out here and do not follow the results' own types. Add fields, but never rename one.
/// </summary>
internal sealed class TemplateModel
{
    private readonly DesignResults _results;
    private readonly FluidValue[] _routes;
    private readonly FluidValue[] _chains;
    private readonly Dictionary<string, object> _variables;

    public TemplateModel(DesignResults results)
    {
        _results = results;
        _routes = [.. results.Probe.Routes.Select(ProbeModel.Route).Select(ModelValue.From)];
        _chains =
        [
            .. results.Scan.Chains.Select(chain => ScanModel.Chain(chain, results.Scan)).Select(ModelValue.From),
        ];
        var coverage = DesignCoverage.Of(results);
        _variables = new()
        {
            ["design"] = new
            {
                name = results.Name,
                joints = coverage.Joints,
                provedJoints = coverage.ProvedJoints,
                jointPercent = coverage.JointPercent,
                shortsByScan = coverage.ShortsByScan,
                nets = coverage.Total,
                covered = coverage.Covered,
                percent = coverage.Percent,
            },
            ["board"] = ModelValue.From(BoardModel.Of(results, coverage)),
            ["scan"] = ModelValue.From(ScanModel.Of(results.Scan, _chains)),
            ["probe"] = ProbeModel.Of(results.Probe, _routes),
            ["bist"] = ModelValue.From(BistModel.Of(results.Bist)),
            ["findings"] = results.Findings.Select(finding => new
            {
                severity = finding.Severity,
                code = finding.Code,
                message = finding.Message,
                remedy = finding.Remedy,
                part = finding.Part,
                net = finding.Net,
            }),
        };
    }

    /// <summary>The variables of each file, with the side or chain that it is for.</summary>
    public IEnumerable<(string? Label, Dictionary<string, object> Variables)> Files(TemplateScope scope) =>
        scope switch
        {
            TemplateScope.Route => _results.Probe.Routes.Zip(_routes, (route, value) =>
                With("route", value, ModelValue.From(route.Side).ToStringValue())
            ),
            TemplateScope.Chain => _results.Scan.Chains.Zip(_chains, (chain, value) =>
                With("chain", value, chain.Name)
            ),
            _ => [(null, _variables)],
        };

    private (string?, Dictionary<string, object>) With(string name, FluidValue value, string label) =>
        (label, new(_variables) { [name] = value });
}
