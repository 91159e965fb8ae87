using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Pictures;
using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Adapters.Report;

/// <summary>The page of <c>diagnose --html</c>: the faults of one board, marked on the report's picture.</summary>
public static class FaultPage
{
    /// <summary>The name of the file whose picture the page can borrow.</summary>
    public const string ReportName = "report.html";

    /// <summary>Writes the whole page.</summary>
    /// <param name="title">What was diagnosed, such as the log's name.</param>
    /// <param name="verdict">The diagnosis in a sentence or two. The page adds no verdict of its own.</param>
    /// <param name="faults">The faults, in the order in which they are numbered.</param>
    /// <param name="places">
    /// The pads that the test's own data holds. They are drawn when no report is of the same layout.
    /// </param>
    /// <param name="reports">The text of each report that was delivered with the test.</param>
    public static string Write(
        string title,
        string verdict,
        IReadOnlyList<Fault> faults,
        IReadOnlyList<Place> places,
        IEnumerable<string> reports
    )
    {
        Place[] known = [.. places, .. faults.SelectMany(fault => fault.Places)];
        var whole = reports
            .Select(report => Page.ReadData<Picture>(report, Picture.Id))
            .FirstOrDefault(picture => IsOfSameLayout(picture, known, faults));
        var picture = whole ?? PictureBuilder.Of(known);
        Markup legend = $"""
            <div class="legend"><span><i class="key lit"></i>On a faulty net</span>
            <span><i class="key ring"></i>Look here</span></div>
            """;
        Markup partialNote = $"""
            <p class="note">Only the pins of the tested nets are drawn. To see the whole board, deliver the
            {ReportName} of the same revision with the test.</p>
            """;
        var faultData = faults.Select(fault => new
        {
            fault.Nets,
            fault.Pins,
            fault.Places,
            fault.Closest,
        });
        Markup body = $"""
            <header><h1>{title}</h1><p>Diagnosis</p></header>
            <main>
            <section><p id="verdict">{verdict}</p><ol id="faults">{Markup.Each(faults, Item)}</ol></section>
            <section id="board">{BoardPanes.Of(picture, legend, controls: Markup.None)}
            {Markup.If(whole is null && known.Length > 0, partialNote)}</section>
            </main>
            {Page.Data("fault-data", faultData)}
            """;
        return Page.Write($"{title}: diagnosis", body, "faults.js");
    }

    /// <summary>
    /// A picture of another layout would send someone to the wrong pad, so it must agree with all that the test knows.
    /// </summary>
    private static bool IsOfSameLayout(Picture? picture, Place[] known, IReadOnlyList<Fault> faults)
    {
        if (
            picture is not { Version: Picture.CurrentVersion, Pads.Count: > 0 }
            || picture.Pads.Concat<object>(picture.Parts).Concat(picture.Outline).Any(item => item is null)
        )
        {
            return false;
        }

        var padsAt = picture.Pads.ToLookup(pad => (pad.X, pad.Y));
        var nets = picture.Pads.Select(pad => pad.Net).Concat(known.Select(place => place.Net)).ToHashSet();
        var hasEveryNet = faults.SelectMany(fault => fault.Nets).All(nets.Contains);
        return hasEveryNet && known.Where(place => place.Side != Sides.None).All(IsDrawn);

        bool IsDrawn(Place place)
        {
            var position = (PictureBuilder.RoundToMicron(place.X), PictureBuilder.RoundToMicron(place.Y));
            return padsAt[position].Any(pad => Matches(pad, place));
        }
    }

    /// <summary>A via has no pin's name in the picture. A pad on a later copy of a panel has no net either.</summary>
    private static bool Matches(Picture.DrawnPad pad, Place place) =>
        pad.Pin is null ? pad.Net is null || pad.Net == place.Net : pad.Pin == place.Pin && pad.Net == place.Net;

    private static Markup Closest(Gap gap) =>
        $"<p>Closest: {gap.From.Pin} and {gap.To.Pin}, {gap.Distance} mm apart.</p>";

    private static Markup Item(Fault fault) =>
        $"""
            <li><button>{fault.Message}</button>
            {Markup.Each(fault.Closest, Closest)}
            {Markup.If(fault.Pins.Count > 0, $"<p>Pins: {string.Join(", ", fault.Pins)}</p>")}
            {Markup.Each(fault.Alternatives, alternative => $"<p>Also possible: {alternative}</p>")}</li>
            """;
}
