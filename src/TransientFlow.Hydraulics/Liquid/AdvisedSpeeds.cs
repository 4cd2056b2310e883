namespace TransientFlow.Hydraulics.Liquid;

/// <summary>The speeds in m/s advised on either side of a pump, up to a kinematic viscosity in m²/s (textbook table 4.2).</summary>
public sealed record AdvisedSpeeds(double UpToViscosity, double Suction, double Discharge)
{
    // The source prints 12 for the suction speed up to 72 cSt.
    private static readonly AdvisedSpeeds[] Table =
    [
        new(6e-6, 1.5, 2.5), new(12e-6, 1.4, 2.2), new(28e-6, 1.3, 2.0), new(72e-6, 1.2, 1.5),
        new(146e-6, 1.1, 1.2), new(438e-6, 1.0, 1.1), new(977e-6, 0.8, 1.0),
    ];

    public static ValidRange ViscosityRange => new(0, Table[^1].UpToViscosity);

    /// <summary>The table's column for a viscosity; its last one beyond <see cref="ViscosityRange"/>.</summary>
    public static AdvisedSpeeds For(double viscosity) =>
        Array.Find(Table, column => new ValidRange(0, column.UpToViscosity).Contains(Guard.Positive(viscosity))) ?? Table[^1];
}
