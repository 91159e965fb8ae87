using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Formats.Gtsp;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Commands.Route;

internal static class GtspFile
{
    /// <summary>The problem in a GTSPLIB file; null when the path is anything else.</summary>
    public static PointSets? TryRead(IFileSystem files, string path)
    {
        if (!files.File.Exists(path) || files.FileInfo.New(path).Length > Limits.FileBytes)
        {
            return null;
        }

        var file = new DesignFile(path, files.File.ReadAllBytes(path));
        if (!GtspReader.Recognizes(file))
        {
            return null;
        }

        var instance = GtspReader.Read(file);
        return new PointSets(
            instance.Points,
            instance.Sets,
            instance.EdgeWeightType switch
            {
                "EUC_2D" => PointDistance.Euclidean,
                "CEIL_2D" => PointDistance.EuclideanCeiling,
                _ => PointDistance.MaximumAxis,
            }
        );
    }
}
