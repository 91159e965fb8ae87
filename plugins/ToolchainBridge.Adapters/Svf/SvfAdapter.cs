using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

internal sealed class SvfAdapter : Adapter<NoOptions>
{
    public override string Name => "svf";

    public override string Description => "The boundary-scan tests as SVF, with an OpenOCD config and the data that diagnose needs.";

    public override IEnumerable<OutputFile> Write(DesignResults results, NoOptions options, CancellationToken cancellation)
    {
        var names = new SafeNames();
        foreach (var chain in results.Scan.Chains)
        {
            cancellation.ThrowIfCancellationRequested();
            var (name, fingerprint) = (names.For(chain.Name), Fingerprint(chain));
            var infrastructure = new SvfFile($"{name}.infrastructure.svf", chain, chain.Infrastructure, fingerprint, "It drives no pin.");
            var advice = $"Play it only after {infrastructure.Name} has passed.";
            var interconnect = new SvfFile($"{name}.interconnect.svf", chain, chain.Interconnect, fingerprint, advice);
            var data = DiagnosisBuilder.Build(results.Board, chain, fingerprint, infrastructure, interconnect);

            yield return OutputFile.Text(infrastructure.Name, infrastructure.Text);
            yield return OutputFile.Text(interconnect.Name, interconnect.Text);
            yield return OutputFile.Text($"{name}.openocd.cfg", OpenOcdConfig.Write(name, chain, fingerprint));
            yield return OutputFile.Text(name + DiagnosisFile.Suffix, DiagnosisFile.Write(data));
        }
    }

    private static string Fingerprint(ChainTest chain)
    {
        var scans = string.Join('\n', chain.Infrastructure.Concat(chain.Interconnect).Select(step => $"{step.Tdi} {step.Tdo}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(scans)), 0, 6);
    }
}
