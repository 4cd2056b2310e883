namespace TransientFlow.Hydraulics.Composition;

/// <summary>Mole fractions after streams are joined or components are taken out.</summary>
public static class Mixing
{
    /// <summary>
    /// N_i = Σ N_ij·w_j / Σ w_j, where the weight w is a stream's standard volume (textbook 1.12), its moles (1.13), or a well's oil
    /// rate × gas-oil ratio (1.14). Every composition lists the same components in the same order.
    /// </summary>
    public static double[] Mix(IReadOnlyList<IReadOnlyList<double>> compositions, IReadOnlyList<double> weights)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Count, compositions.Count);
        var shares = Fractions.Of(weights);
        return [.. compositions[0].Select((_, i) => compositions.Zip(shares, (stream, share) => stream[i] * share).Sum())];
    }

    /// <summary>(N_i − N_i,removed)/(1 − Σ N_removed), with both as fractions of the original mixture (textbook 1.15).</summary>
    public static double[] Remove(IReadOnlyList<double> fractions, IReadOnlyList<double> removed)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(removed.Count, fractions.Count);
        return Fractions.Of([.. fractions.Zip(removed, (had, taken) => had - Guard.InRange(taken, 0, had))]);
    }
}
