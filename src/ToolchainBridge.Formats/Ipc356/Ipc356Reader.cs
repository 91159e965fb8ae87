using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>Reads IPC-D-356 and IPC-D-356A, the bare-board test netlist that layout and CAM tools export.</summary>
internal sealed class Ipc356Reader(SourceText source)
{
    private readonly List<Finding> _findings = [];

    public DraftContent Read(InputSettings settings, bool wantsCopper, CancellationToken cancellation)
    {
        var file = new Ipc356File(source, wantsCopper);
        file.Read(settings.AllowMissingEndRecord, cancellation);
        var image = ChooseImage(file.Images);
        var (board, mask, unknownVias) = new ImageReader(file, image).Read(source.Path);
        if (!file.HasEnd)
        {
            Report(
                Severity.Info,
                "ipc356.no-end",
                "The file has no closing 999 record. It is read because you allowed that."
            );
        }

        if (file.Units is null)
        {
            const string Message = "The file states no units, so lengths are assumed to be in units of 0.0001 inch.";
            Report(Severity.Warning, "ipc356.no-units", Message, "Check the board's size with tbridge inspect.");
        }

        if (unknownVias > 0)
        {
            var message =
                "The file does not say whether mask covers its vias, "
                + $"so {Prose.Count(unknownVias, "via")} will not be probed.";
            Report(Severity.Info, "ipc356.via-mask-unknown", message);
        }

        var description = $"IPC-D-356, in which the solder-mask digit {mask.Rule}";
        return new DraftContent(description, WithOtherImages(board, file, image, cancellation))
        {
            Findings = _findings,
        };
    }

    private Image ChooseImage(List<Image> images) =>
        images
            .Where(image => image.Features.Count > 0)
            .MinBy(image =>
                image.Name switch
                {
                    Image.Primary => 0,
                    Image.Panel => 2,
                    _ => 1,
                }
            )
        ?? throw source.ErrorAt(
            source.Text.Length,
            "ipc356.no-records",
            "The file holds no test records.",
            Errors.ExportAgain
        );

    private BoardDraft WithOtherImages(BoardDraft board, Ipc356File file, Image first, CancellationToken cancellation)
    {
        BoardDraft DraftOf(Image image)
        {
            cancellation.ThrowIfCancellationRequested();
            return new ImageReader(file, image).Read(source.Path).Draft;
        }

        var others = file.Images.FindAll(image => image != first);
        var numbered = others.FindAll(image => image.Name != Image.Panel && image.Steps.Count == 0);
        if (numbered.FindAll(image => image.Name != Image.Primary && image.Features.Count == 0) is [_, ..] empty)
        {
            var names = Prose.List(empty.ConvertAll(image => $"IMAGE {image.Name}"));
            var message = $"The file gives no position for these images, so they are not probed: {names}.";
            Report(Severity.Warning, "ipc356.panel", message, "Export the panel with a 309 record for each image.");
        }

        return Images.Join(
            board,
            [.. file.Images.SelectMany(image => image.Steps).Select(step => step.ToCopy(file.Units ?? Units.Inch))],
            [.. numbered.Where(image => image.Features.Count > 0).Select(image => (image.Name, DraftOf(image)))],
            [.. others.Where(image => image.Name == Image.Panel).Select(DraftOf)],
            _findings
        );
    }

    private void Report(Severity severity, string code, string message, string? remedy = null) =>
        _findings.Add(new Finding(severity, code, message) { File = source.Path, Remedy = remedy });
}
