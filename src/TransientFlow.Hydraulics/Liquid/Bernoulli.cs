namespace TransientFlow.Hydraulics.Liquid;

/// <summary>The energy balance between two sections of a stream, in SI.</summary>
public static class Bernoulli
{
    /// <summary>p1 − p2 = ρ(α2·v2² − α1·v1²)/2 + ρgΔz + Δp_friction (textbook 4.1).</summary>
    /// <param name="inletCoriolis">α1, which allows for the velocity profile: about 1 in turbulent flow and 2 in laminar.</param>
    public static double PressureDrop(
        double density,
        double inletVelocity,
        double outletVelocity,
        double rise,
        double frictionLoss,
        double inletCoriolis = 1,
        double outletCoriolis = 1)
    {
        var kinetic = (outletCoriolis * outletVelocity * outletVelocity - inletCoriolis * inletVelocity * inletVelocity) / 2;
        return Guard.Positive(density) * (kinetic + Standard.Gravity * rise) + Guard.NotNegative(frictionLoss);
    }
}
