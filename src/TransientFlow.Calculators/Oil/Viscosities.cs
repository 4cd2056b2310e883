using TransientFlow.Hydraulics.Oil;

namespace TransientFlow.Calculators.Oil;

/// <summary>A viscosity may be given as dynamic or as kinematic, or be left to an estimate.</summary>
internal static class Viscosities
{
    public static NumberInput Viscosity(this InputList ask, string name, string label, string? help = null) =>
        ask.Add(new NumberInput(name, label, Dimension.DynamicViscosity, Dimension.KinematicViscosity) { IsOptional = true, Help = help });

    public static bool IsKinematic(this Quantity viscosity) => viscosity.Dimension == Dimension.KinematicViscosity;

    public static double Dynamic(Quantity viscosity, double density) =>
        viscosity.IsKinematic() ? viscosity.Value * density : viscosity.Value;

    public static double Kinematic(Quantity viscosity, double density) =>
        viscosity.IsKinematic() ? viscosity.Value : viscosity.Value / density;

    /// <summary>
    /// The dynamic viscosity of a crude oil at 20 °C, with a warning that it is an estimate. Null if the oil is too heavy.
    /// </summary>
    public static double? Estimate(Worksheet work, NumberInput density, NumberInput viscosity)
    {
        var estimate = OilViscosity.FromDensity(work[density]);
        if (estimate is { } value)
        {
            work.Warn(
                $"The viscosity is estimated from the density as {work.Show(value, Dimension.DynamicViscosity)}, for crude oil at 20 °C. "
                + $"That is rough: give {work.Name(viscosity)} if it is known.");
            work.Expect(density, OilViscosity.DensityRange, "the viscosity estimate");
        }

        return estimate;
    }

    public static RefusalException NoEstimate(Worksheet work, NumberInput viscosity) =>
        new($"Give {work.Name(viscosity)}: it cannot be estimated for a density above 941 kg/m³.", viscosity);
}
