namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// Divides the driving parts into a bounded number of groups, each of which runs its generators alone in one step.
/// Parts that send to the same receiver go into different groups where they can, so that a failing group still points
/// to one neighbour of the victim.
/// </summary>
internal static class AggressorGroups
{
    public const int Most = 8;

    public static List<List<string>> Of(IReadOnlyList<BistPart> parts)
    {
        var drivers = parts.Where(part => part.Generator is not null).ToList();
        var groups = drivers.Take(Most).Select(_ => new List<string>()).ToList();
        var readers = parts
            .SelectMany(part => part.Misr?.Inputs ?? [], (part, input) => (input.Turn, part.Part))
            .ToLookup(each => each.Turn, each => each.Part);

        // For each part, how many members of each group are that part or send to it.
        var near = parts.ToDictionary(part => part.Part, _ => new int[groups.Count]);
        foreach (var (index, driver) in drivers.Index())
        {
            var reached = driver
                .Pins.Where(pin => pin.Role == PinRole.Drive)
                .SelectMany(pin => readers[pin.Turn!.Value])
                .Append(driver.Part)
                .Distinct()
                .ToList();
            var group = index < Most ? index : LeastOverlappingGroup(reached);
            groups[group].Add(driver.Part);
            reached.ForEach(part => near[part][group]++);
        }

        return groups;

        int LeastOverlappingGroup(List<string> reached) =>
            Enumerable
                .Range(0, Most)
                .MinBy(group => (Overlap: reached.Sum(part => near[part][group]), Size: groups[group].Count));
    }
}
