using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// Makes one register of the segments of IEEE 1149.1-2013 (B.8.14), where none can be switched out. Each segment
/// numbers its cells from 0, and REGISTER_ASSEMBLY lists the segments from TDI to TDO.
/// </summary>
internal sealed partial class BoundarySegments(Entity entity)
{
    public (int Length, List<BoundaryCell> Cells) Read()
    {
        var length = FixedLength(entity.Require("ASSEMBLED_BOUNDARY_LENGTH"));
        Dictionary<string, List<BoundaryCell>> segments = [];
        foreach (var attribute in entity.All("BOUNDARY_SEGMENT"))
        {
            foreach (var (name, size, entries) in attribute.Parse(AttributeGrammar.Segments))
            {
                if (
                    !int.TryParse(size.Text, CultureInfo.InvariantCulture, out var count)
                    || count < 1
                    || count > length
                )
                {
                    throw attribute.Error(
                        $"The length of the segment {name.Text} is not a number from 1 to {length}.",
                        size
                    );
                }

                var cells = new BoundaryRegisterReader(attribute, count, entity.Ports).Read(
                    entries,
                    $"The length of {name.Text}"
                );
                if (!segments.TryAdd(name.Text, cells))
                {
                    throw attribute.Error($"The segment {name.Text} is given twice.", name);
                }
            }
        }

        return (length, Assemble(segments, length));
    }

    /// <summary>
    /// The value is the length after a reset, and the greatest. They differ where a segment can be left out.
    /// </summary>
    private static int FixedLength(Declaration attribute)
    {
        if (attribute.Value is not [_, var afterReset, _, var greatest, _])
        {
            throw attribute.Error($"{attribute.Name} should be two lengths, such as (16, 16).");
        }

        var length = attribute.LengthOf(greatest);
        return attribute.LengthOf(afterReset) == length ? length : throw Unsupported(attribute);
    }

    private static InputException Unsupported(Declaration attribute) =>
        new(
            attribute
                .Error("The boundary register has parts other than fixed segments, which is not supported.")
                .Findings[0] with
            {
                Code = "bsdl.unsupported",
                Remedy = "Ask the part's manufacturer for a file with a fixed BOUNDARY_REGISTER.",
            }
        );

    private List<BoundaryCell> Assemble(Dictionary<string, List<BoundaryCell>> segments, int length)
    {
        // The assemblies of other registers have a far larger grammar, and a test of the board has no use for them.
        var assembly = entity.All("REGISTER_ASSEMBLY").FirstOrDefault(attribute => Assembly().IsMatch(attribute.Text))
            ?? throw entity.Missing("REGISTER_ASSEMBLY of its BOUNDARY");
        var listed = Assembly().Match(assembly.Text).Groups;
        if (!listed["end"].Success)
        {
            throw Unsupported(assembly);
        }

        List<BoundaryCell> register = [];
        var start = 0;
        foreach (var instance in listed["segment"].Captures.Reverse())
        {
            var name = new Token(instance.Value.ToUpperInvariant(), instance.Index);
            if (!segments.Remove(name.Text, out var cells))
            {
                throw assembly.Error($"{name.Text} is not a BOUNDARY_SEGMENT, or is used twice.", name);
            }

            register.AddRange(
                cells.Select(cell => cell with { Number = start + cell.Number, Control = start + cell.Control })
            );
            start += cells[^1].Number + 1;
        }

        return start == length && segments.Count == 0
            ? register
            : throw assembly.Error($"BOUNDARY should use each segment once and have {length} cells. It has {start}.");
    }

    /// <summary>
    /// <c>BOUNDARY ((I1 is EAST), (I2 is WEST))</c>. Anything else in the list leaves it without its end.
    /// </summary>
    [GeneratedRegex(
        @"(^|,)\s*BOUNDARY\s*\((\s*\(\s*\w+\s+IS\s+(?<segment>\w+)\s*\)\s*,?)*\s*(?<end>\))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Assembly();
}
