namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// The 13 genes of section 8.1, from the left: eight for the gated taps, one for a flat profile, one for weighting
/// circuit C2, and three for the input probability, 0.2 to 0.9.
/// </summary>
internal readonly record struct Chromosome(int Genes)
{
    public const int Length = 13;

    public GatedLfsr Register => new((byte)(Genes >> 5));

    /// <summary>The input probability in sixteenths, which is what a comparator of four bits can give.</summary>
    public int InputSixteenths => (((Genes & 7) + 2) * 16 + 5) / 10;

    /// <summary>The direction of a slope is not a gene: the preprocessor reads it from the profile.</summary>
    public Weighting Weighting(bool isDecreasing)
    {
        var isFlat = (Genes & 16) != 0;
        return new Weighting(isFlat, (Genes & 8) != 0, isDecreasing && !isFlat);
    }

    public override string ToString() => Convert.ToString(Genes, 2).PadLeft(Length, '0');
}
