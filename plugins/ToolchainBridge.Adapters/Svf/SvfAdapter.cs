using System.Security.Cryptography;
using System.Text;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

internal sealed class SvfAdapter : Adapter<SvfOptions>
{
    public override string Name => "svf";

    public override string Description =>
        "The boundary-scan tests as SVF, with an OpenOCD config and the data that diagnose needs.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        SvfOptions options,
        CancellationToken cancellation
    )
    {
        var names = new SafeNames();
        foreach (var chain in results.Scan.Chains)
        {
            cancellation.ThrowIfCancellationRequested();
            var name = names.For(chain.Name);
            var fingerprint = Fingerprint(chain);
            var files = Files(name, chain, fingerprint, options.Player);
            foreach (var file in files)
            {
                yield return OutputFile.Text(file.Name, file.Text);
            }

            // The other two serve OpenOCD alone, which plays only the standard files.
            if (options.Player == SvfPlayer.Standard)
            {
                var data = DiagnosisBuilder.Build(results.Board, chain, fingerprint, files);
                yield return OutputFile.Text(
                    $"{name}.openocd.cfg",
                    OpenOcdConfig.Write(name, chain, files, fingerprint)
                );
                yield return OutputFile.Text(name + DiagnosisFile.Suffix, DiagnosisFile.Write(data));
            }
        }
    }

    private static List<SvfFile> Files(string chainName, ChainTest chain, string fingerprint, SvfPlayer player)
    {
        var testNames = new SafeNames();
        List<SvfFile> files = [];
        foreach (var test in chain.Tests)
        {
            var advice = files switch
            {
                [] => "This test does not drive any pin.",
                [var infrastructure] => $"Play it only after {infrastructure.Name} has passed.",
                [var infrastructure, var interconnect, ..] =>
                    $"Play it only after {infrastructure.Name} and {interconnect.Name} have passed.",
            };
            files.Add(
                new SvfFile($"{chainName}.{testNames.For(test.Name)}.svf", chain, test, fingerprint, advice, player)
            );
        }

        return files;
    }

    private static string Fingerprint(ChainTest chain)
    {
        var scans = string.Join(
            '\n',
            chain.Tests.SelectMany(test => test.Steps).Select(step => $"{step.Tdi} {step.Tdo}")
        );
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(scans)), 0, 6);
    }
}
