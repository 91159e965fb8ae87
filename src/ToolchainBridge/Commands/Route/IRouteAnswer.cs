namespace ToolchainBridge.Commands.Route;

/// <summary>What <c>route</c> prints. Its properties are the fields of <c>--json</c>.</summary>
internal interface IRouteAnswer
{
    IEnumerable<string> Lines();
}
