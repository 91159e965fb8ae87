namespace ToolchainBridge.Formats;

/// <summary>The formats that are read. Their names, in kebab case, are part of the output of <c>inspect --json</c>.</summary>
public enum ExportFormat
{
    KicadBoard,
    KicadNetlist,
    KicadXmlNetlist,
    KicadLegacyNetlist,
    Ipc356,
    Bsdl,

    /// <summary>An archive of any of the others.</summary>
    Zip,
}
