using System.IO.Abstractions;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Tests.Pipeline;

/// <summary>
/// The sample with no settings, in which nothing shows what the memory U4 is. It blocks the eight data nets.
/// </summary>
internal static partial class UnnamedMemory
{
    /// <summary>A file with a model that fits U4.</summary>
    public static string Model(string name) =>
        $$"""
            {
              // Pin 20 selects it.
              "models": [
                {
                  "name": "{{name}}",
                  "kind": "sram",
                  "numbers": ["ZQ9000"],
                  "packages": [{
                    "name": "SO-28",
                    "pins": {
                      "A0..": "10 9 8 7 6 5 4 3 25 24 21 23 2", "D0..": "11 12 13 15 16 17 18 19",
                      "nCE": "20", "nOE": "22", "nWE": "27", "CE1": "26", "NC": "1", "GND": "14", "VCC": "28",
                    },
                  }],
                },
              ],
            }
            """;

    public static void SaveTo(IFileSystem files, string folder)
    {
        files.Directory.CreateDirectory(folder);
        var sample = Directory.GetFiles(Repository.Sample, "*", SearchOption.AllDirectories);
        foreach (var path in sample.Where(path => Path.GetExtension(path) != ".json"))
        {
            var text = PinName().Replace(File.ReadAllText(path).Replace("AS6C6264-55SCN", "ZQ9000"), "$1");
            files.File.WriteAllText(Path.Join(folder, Path.GetFileName(path)), text);
        }
    }

    [GeneratedRegex("""(\(ref "U4"\) \(pin "\d+"\)) \(pinfunction "[^"]*"\)""")]
    private static partial Regex PinName();
}
