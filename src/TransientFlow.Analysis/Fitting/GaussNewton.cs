namespace TransientFlow.Analysis.Fitting;

/// <summary>One value that a step of a fit may move, with what is known of it beforehand.</summary>
/// <param name="Index">Its position among the fit's values.</param>
/// <param name="Spread">How far it may be expected to lie from <paramref name="Expected"/>.</param>
/// <param name="MostStep">Beyond this a slope cannot be trusted.</param>
internal sealed record Unknown(int Index, double Expected, double Spread, double MostStep = double.PositiveInfinity)
{
    public double Least { get; init; } = double.NegativeInfinity;

    public double Most { get; init; } = double.PositiveInfinity;

    public Unknown Within(double reach) => this with { Least = -reach, Most = reach };
}

/// <summary>
/// A non-linear fit, by linear ones that each move the values a bounded step. It goes through rounds from coarse to fine, since a front
/// that is far from where it was expected gives a slope only over long times.
/// </summary>
/// <remarks>
/// Math.NET's Levenberg–Marquardt does not serve here. It wants one fixed cost, while every step of these fits weighs its rows anew, and
/// it solves the line once for each value, while one solution here can give the slopes of many.
/// </remarks>
internal abstract class GaussNewton<TRound>(double[] start)
{
    private IReadOnlyList<Unknown> lastFree = [];
    private LeastSquares? lastFit;

    protected enum Next
    {
        Repeat,
        Refine,
        Stop,
    }

    protected double[] Values { get; } = start;

    /// <summary>Takes one step, and gives how far each value moved.</summary>
    public double[] Step(TRound round)
    {
        var free = UnknownsIn(round);
        var fit = new LeastSquares(free.Count);
        AddRows(fit, free, round);
        for (var term = 0; term < free.Count; term++)
        {
            var unknown = free[term];
            fit.Add([1], unknown.Expected - Values[unknown.Index], 1 / (unknown.Spread * unknown.Spread), first: term);
        }

        double[] before = [.. Values];
        var wanted = fit.Solve().Coefficients;
        for (var term = 0; term < free.Count; term++)
        {
            var unknown = free[term];
            var move = Math.Clamp(wanted[term].Known() ?? 0, -unknown.MostStep, unknown.MostStep);
            Values[unknown.Index] = Math.Clamp(Values[unknown.Index] + move, unknown.Least, unknown.Most);
        }

        lastFree = free;
        lastFit = fit;
        return Values.Less(before);
    }

    /// <summary>The values that a round moves. They are the terms of its linear fit, in this order.</summary>
    protected abstract IReadOnlyList<Unknown> UnknownsIn(TRound round);

    /// <summary>Adds what the present values leave unexplained, with its slopes against the free ones.</summary>
    protected abstract void AddRows(LeastSquares fit, IReadOnlyList<Unknown> free, TRound round);

    /// <param name="steps">How many this round has had.</param>
    protected abstract Next After(TRound round, int steps, double[] moves);

    protected void Converge(IEnumerable<TRound> rounds)
    {
        foreach (var round in rounds)
        {
            var next = Next.Repeat;
            for (var steps = 1; next == Next.Repeat; steps++)
            {
                next = After(round, steps, Step(round));
            }

            if (next == Next.Stop)
            {
                return;
            }
        }
    }

    /// <summary>The values, with a run of them moved by a small step.</summary>
    protected double[] Nudged(Range moved, double nudge)
    {
        double[] nudged = [.. Values];
        foreach (ref var value in nudged.AsSpan(moved))
        {
            value += nudge;
        }

        return nudged;
    }

    /// <summary>Of each value after the last step; 0 for one that the step did not move.</summary>
    protected double[] StandardErrors()
    {
        var errors = new double[Values.Length];
        var ofTerms = lastFit!.StandardErrors();
        for (var term = 0; term < ofTerms.Length; term++)
        {
            errors[lastFree[term].Index] = ofTerms[term];
        }

        return errors;
    }
}
