using System.Text;

namespace ToolchainBridge.Tests.Service;

/// <summary>
/// An IPC-D-356 export that is read and routed in no time: each net joins a pin of J1 to a pin of J2.
/// </summary>
internal static class TinyBoard
{
    public static string With(params string[] nets)
    {
        var text = new StringBuilder("P  UNITS CUST 1\n");
        foreach (var (index, net) in nets.Index())
        {
            text.Append(Pad(net, "J1", index + 1, 1000)).Append(Pad(net, "J2", index + 1, 9000));
        }

        return text.Append("999\n").ToString();
    }

    /// <summary>The same board in other bytes, as after an edit that moves only tracks.</summary>
    public static string Rerouted(params string[] nets) => "C  Tracks moved.\n" + With(nets);

    public static string CutOff(params string[] nets) => With(nets)[..^20];

    private static string Pad(string net, string part, int pin, int x) =>
        $"327{net,-14}   {part,-6}-{pin,-4}       A01X+{x:000000}Y+{pin * 2000:000000}X0800Y0950R000 S2\n";
}
