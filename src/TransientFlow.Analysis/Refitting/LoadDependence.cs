using TransientFlow.Analysis.Models;

namespace TransientFlow.Analysis.Refitting;

/// <summary>How a set changes with the flow before the switch: as a straight line in the step s that the switch makes there.</summary>
/// <param name="SteadyChange">The growth of the change of steady flow for each m³/h of s. It is near 1 where the law holds.</param>
/// <param name="Downstream">The growth of each coefficient for each m³/h of s; <paramref name="Upstream"/> likewise.</param>
public sealed record LoadDependence(StepLaw Step, double SteadyChange, Coefficients Downstream, Coefficients? Upstream)
{
    /// <summary>A side's model at another flow.</summary>
    /// <remarks>
    /// Below the fitted loads s grows fast, and would magnify whatever tells the source events apart, such as where their pumps ran.
    /// So the transient keeps its shape at the lowest load, and the rest of the step arrives with the wave. A set of one load has
    /// only that way to reach another.
    /// </remarks>
    internal static FlowModel Move(FlowModel model, double flowM3h, LoadRange loads, LoadDependence? dependence, Coefficients? perStep)
    {
        var law = dependence?.Step ?? StepLaw.Through([model.FlowBeforeM3h], [model.FlowAfterM3h - model.FlowBeforeM3h]);
        var fitted = dependence is null ? loads.Nearest(flowM3h) : Math.Max(flowM3h, loads.FromM3h);
        var step = law.At(fitted) - law.At(model.FlowBeforeM3h);
        var rest = law.At(flowM3h) - law.At(fitted);
        var own = Coefficients.Of(model);
        var shift = flowM3h - model.FlowBeforeM3h;
        var after = model.FlowAfterM3h + shift + (step * (dependence?.SteadyChange ?? 0)) + rest;
        var moved = Coefficients.Of((term, power) =>
            own[term, power] + (step * (perStep?[term, power] ?? 0)) + ((term, power) is (0, 0) ? rest / model.StagesS.FirstS : 0));
        return moved.Above(shift + rest, model with { FlowBeforeM3h = flowM3h, FlowAfterM3h = after });
    }
}

/// <summary>The flows before the switch that a set was fitted on.</summary>
public sealed record LoadRange(double FromM3h, double ToM3h)
{
    // One pumping mode wanders by about this much as the oil changes.
    private const double Margin = 0.03;

    public bool Covers(double flowM3h) => Nearest(flowM3h) == flowM3h;

    public override string ToString() =>
        DetectionText.Flow(ToM3h - FromM3h < 0.5 ? (long)Math.Round(FromM3h) : LabelText.FromTo((long)Math.Round(FromM3h), $"{ToM3h:0}"));

    /// <summary>The covered flow that lies nearest.</summary>
    internal double Nearest(double flowM3h) =>
        Math.Clamp(flowM3h, FromM3h - (Margin * Math.Abs(ToM3h)), ToM3h + (Margin * Math.Abs(ToM3h)));
}
