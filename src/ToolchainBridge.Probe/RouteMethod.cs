namespace ToolchainBridge.Probe;

/// <summary>How a route is found. All but the first are from chapter 4 of Pendurkar's dissertation.</summary>
public enum RouteMethod
{
    /// <summary>Our own search.</summary>
    Search,

    /// <summary>Nets in random order, each by its first pad, where that costs least.</summary>
    ArbitraryInsertion,

    /// <summary>Nets in random order, each by its best pad.</summary>
    ImprovedInsertion,

    /// <summary>Improved insertion, then each stop is moved once to its best place.</summary>
    Shuffle,

    /// <summary>Improved insertion, then each stop is moved once to its best place and pad.</summary>
    ImprovedShuffle,

    /// <summary>The net farthest from the route first, each by its best pad.</summary>
    FarthestInsertion,

    /// <summary>Farthest insertion, then the shuffle.</summary>
    FarthestShuffle,

    /// <summary>Farthest insertion, then the improved shuffle.</summary>
    FarthestImprovedShuffle,
}
