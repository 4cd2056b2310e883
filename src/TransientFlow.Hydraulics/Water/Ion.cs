namespace TransientFlow.Hydraulics.Water;

/// <summary>An ion of produced water, with the equivalent masses of the textbook's section 3.1 where that has them.</summary>
/// <param name="EquivalentMass">Molar mass over charge, kg per mole of charge: a thousandth of the value in mg/meq.</param>
public sealed record Ion(string Formula, int Charge, double EquivalentMass)
{
    public static Ion Sodium { get; } = new("Na", 1, 23.00e-3);

    public static Ion Magnesium { get; } = new("Mg", 2, 12.15e-3);

    public static Ion Calcium { get; } = new("Ca", 2, 20.04e-3);

    public static Ion Bicarbonate { get; } = new("HCO3", -1, 61.02e-3);

    public static IReadOnlyList<Ion> Known { get; } =
    [
        Sodium, new("K", 1, 39.10e-3), Magnesium, Calcium, new("Fe", 2, 27.93e-3), new("Fe", 3, 18.62e-3), new("H", 1, 1.01e-3),
        new("NH4", 1, 18.04e-3), new("Ba", 2, 68.66e-3), new("Sr", 2, 43.81e-3), new("Li", 1, 6.94e-3), new("Mn", 2, 27.47e-3),
        new("Cl", -1, 35.45e-3), Bicarbonate, new("CO3", -2, 30.01e-3), new("SO4", -2, 48.03e-3), new("Br", -1, 79.90e-3),
        new("I", -1, 126.90e-3), new("HS", -1, 33.07e-3), new("NO3", -1, 62.00e-3), new("F", -1, 19.00e-3), new("OH", -1, 17.01e-3),
    ];

    /// <summary>The usual equivalent masses of <see cref="Naphthenates"/>.</summary>
    public static ValidRange NaphthenateRange => new(0.150, 0.200);

    /// <summary>Naphthenic acid anions, whose equivalent mass differs from oil to oil.</summary>
    public static Ion Naphthenates(double equivalentMass) => new("Naphthenates", -1, Guard.Positive(equivalentMass));
}
