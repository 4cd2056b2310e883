namespace TransientFlow.Hydraulics;

/// <summary>The geometry of a round pipe, in SI.</summary>
public static class Pipe
{
    /// <summary>The widest bore that a solver considers, m.</summary>
    internal const double LargestDiameter = 100;

    public static double Area(double diameter) => Math.PI / 4 * Guard.Positive(diameter) * diameter;

    /// <summary>The narrowest bore that a solver considers, m: the roughness must leave an opening.</summary>
    internal static double SmallestDiameter(double roughness) => Math.Max(1e-5, 2.001 * roughness);
}

/// <summary>Equivalent roughness of steel pipe by service, m (textbook table 4.1).</summary>
public static class PipeRoughness
{
    public const double FieldGas = 0.1e-3;
    public const double TrunkGas = 0.03e-3;
    public const double CompressedAir = 0.8e-3;
    public const double OilAndProducts = 0.2e-3;
    public const double Steam = 0.2e-3;

    /// <summary>Water, condensate and steam-water mixtures.</summary>
    public const double Water = 0.5e-3;
}
