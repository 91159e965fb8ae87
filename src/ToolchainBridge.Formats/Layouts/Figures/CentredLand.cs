namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>
/// The rectangle or oval of copper that is centred on some point, and so what a probe aimed there can count on.
/// </summary>
internal readonly record struct CentredLand(double Width, double Height, bool IsRound, double Degrees = 0)
{
    public double Narrowest => Math.Min(Width, Height);

    /// <summary>What this land has in common with another about the same point.</summary>
    public CentredLand Within(CentredLand other)
    {
        var turn =
            other.IsRound && other.Width == other.Height ? 0 : Math.Abs(Math.Round(other.Degrees - Degrees, 3)) % 180;
        var (width, height) = turn switch
        {
            0 => (other.Width, other.Height),
            90 => (other.Height, other.Width),
            _ => (other.Narrowest, other.Narrowest),
        };
        return width >= Width && height >= Height
            ? this
            : new CentredLand(
                Math.Min(Width, width),
                Math.Min(Height, height),
                IsRound || other.IsRound || turn is not (0 or 90),
                Degrees
            );
    }
}
