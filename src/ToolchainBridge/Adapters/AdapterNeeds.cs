using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Adapters;

/// <summary>The results that an adapter's files are made from. It does not run if one of them is withheld.</summary>
internal static class AdapterNeeds
{
    /// <summary>
    /// A plugin or a template may read anything. The report needs nothing, since it says what is missing.
    /// </summary>
    public static Stages Of(AdapterEntry adapter) =>
        adapter.Name switch
        {
            _ when adapter.PluginFile is not null => Stages.All,
            "svf" => Stages.Scan,
            "probe-csv" or "gcode" or "ipc356" => Stages.Probe,
            "gencad" => Stages.Probe | Stages.Parts,
            "bist" => Stages.Bist | Stages.Scan,
            "report" => Stages.None,
            _ => Stages.All,
        };

    /// <summary>The stages that must have ended before the adapter runs.</summary>
    public static Stages AwaitedBy(AdapterEntry adapter)
    {
        // The report needs no stage to succeed, but it describes them all.
        var needs = Of(adapter);
        return needs == Stages.None ? Stages.All : needs;
    }
}
