using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>How a set changes with the flow Q before the switch: in proportion to the step s(Q) = (Q^1.75 + gain)^(1/1.75) − Q.</summary>
/// <remarks>
/// Friction takes a head that goes as Q^1.75, and a pump adds about the same head at any load, so s is close to the change of
/// steady flow. That carries the curvature, and lets a straight line fitted to two loads hold at a third.
/// </remarks>
/// <param name="Gain">What a switch adds to Q^1.75, with Q in m³/h.</param>
/// <param name="SteadyChange">The growth of the change of steady flow for each m³/h of s.</param>
/// <param name="Downstream">The growth of each coefficient for each m³/h of s; <paramref name="Upstream"/> likewise.</param>
public sealed record LoadDependence(double Gain, double SteadyChange, Coefficients Downstream, Coefficients? Upstream)
{
    private const double Exponent = 1.75;

    internal static double GainOf(double flowBeforeM3h, double flowAfterM3h) => Head(flowAfterM3h) - Head(flowBeforeM3h);

    internal static double Step(double gain, double flowM3h) => Math.Pow(Math.Max(0, Head(flowM3h) + gain), 1 / Exponent) - flowM3h;

    /// <summary>A side's model at another flow. Without a dependence, the same changes are laid on that flow.</summary>
    internal static FlowModel Move(FlowModel model, double flowM3h, LoadDependence? dependence, Coefficients? perStep)
    {
        var step = dependence is null ? 0 : Step(dependence.Gain, flowM3h) - Step(dependence.Gain, model.FlowBeforeM3h);
        var (own, shift) = (Coefficients.Of(model), flowM3h - model.FlowBeforeM3h);
        var frame = model with { FlowBeforeM3h = flowM3h, FlowAfterM3h = model.FlowAfterM3h + shift + (step * (dependence?.SteadyChange ?? 0)) };
        return Coefficients.Of((term, power) => own[term, power] + (step * (perStep?[term, power] ?? 0))).Above(shift, frame);
    }

    private static double Head(double flowM3h) => Math.Pow(Math.Max(0, flowM3h), Exponent);
}

/// <summary>The flows before the switch that a set was fitted on.</summary>
public sealed record LoadRange(double FromM3h, double ToM3h)
{
    // One pumping mode wanders by about this much as the oil changes.
    private const double Margin = 0.03;

    public bool Covers(double flowM3h) => flowM3h >= FromM3h - (Margin * Math.Abs(ToM3h)) && flowM3h <= ToM3h + (Margin * Math.Abs(ToM3h));

    public override string ToString() => ToM3h - FromM3h < 0.5 ? $"{FromM3h:0} m³/h" : $"{FromM3h:0} to {ToM3h:0} m³/h";
}
