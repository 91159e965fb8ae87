using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>The test of one kind of part, for one part or for several that must run together.</summary>
internal interface IPartTest
{
    /// <summary>Finds its lines, and writes its steps.</summary>
    /// <exception cref="UntestableException">The board does not allow it.</exception>
    Script Write();

    /// <summary>Makes fresh responses for one of its parts.</summary>
    Func<IResponse> Responses(PinSet pins);

    /// <summary>The pins whose answers an open at one pin can spoil.</summary>
    ulong Reach(PinSet pins, RolePin open) => ulong.MaxValue;

    /// <summary>What whoever plays it must know, a sentence each.</summary>
    /// <param name="longestRefreshGap">The seconds that the longest of <see cref="Script.RefreshGaps"/> takes.</param>
    IEnumerable<string> Notes(double longestRefreshGap);
}
