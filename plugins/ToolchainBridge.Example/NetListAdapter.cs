using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Xml.Linq;
using ToolchainBridge.Adapters;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Example;

public sealed record NetListOptions
{
    [Description("Nets with fewer pins than this are left out.")]
    [Range(0, 1000)]
    public int MinPins { get; init; } = 2;
}

public sealed class NetListAdapter : Adapter<NetListOptions>
{
    public override string Name => "net-list";

    public override string Description => "Each net with its pins, as XML.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        NetListOptions options,
        CancellationToken cancellation
    )
    {
        var nets = results.Board.Nets.Where(net => net.Pins.Count >= options.MinPins);
        var document = new XElement("nets", nets.Select(ToXml));

        // A fixed line ending gives the same bytes on Windows and on Linux.
        yield return OutputFile.Text("nets.xml", document.ToString().ReplaceLineEndings("\n") + "\n");
    }

    private static XElement ToXml(Net net)
    {
        // XElement escapes the names, so none of them can become markup.
        var pins = net.Pins.Select(pin => new XElement("pin", pin.ToString()));
        return new XElement("net", new XAttribute("name", net.Name), pins);
    }
}
