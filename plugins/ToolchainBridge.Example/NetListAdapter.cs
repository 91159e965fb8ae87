using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Xml.Linq;
using ToolchainBridge.Adapters;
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

    public override IEnumerable<OutputFile> Write(DesignResults results, NetListOptions options, CancellationToken cancellation)
    {
        // XElement escapes the names, so none can become markup.
        var nets = results.Board.Nets
            .Where(net => net.Pins.Count >= options.MinPins)
            .Select(net => new XElement("net", new XAttribute("name", net.Name), net.Pins.Select(pin => new XElement("pin", $"{pin}"))));

        yield return OutputFile.Text("nets.xml", new XElement("nets", nets).ToString().ReplaceLineEndings("\n") + "\n");
    }
}
