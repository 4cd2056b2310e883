namespace TransientFlow.Analysis.Averaging;

/// <summary>
/// How far the time mean lies below straight lines between the meters. The oil that a switch packs into the pipe makes that mean
/// curve evenly along the line, with a kink at the station alone, so every other meter between two neighbours shows the curvature.
/// </summary>
/// <param name="places">The time mean at each sound meter, in the line's order.</param>
/// <param name="reachKm">How far the waves have come by the end of the window.</param>
internal sealed class Sag(IReadOnlyList<(double Km, double MeanM3h)> places, double originKm, double reachKm)
{
    /// <summary>Behind a front the change falls from the station's to nothing: a triangle, hollowed by run-up and friction.</summary>
    private const double ShareBehindFront = 0.4;

    /// <summary>The length mean of the sag between two of the places, and its standard error.</summary>
    public (double M3h, double Error) Between(double km, double otherKm)
    {
        var (from, to) = (Math.Min(km, otherKm), Math.Max(km, otherKm));
        var parts = Enumerable.Range(0, places.Count - 1)
            .Where(segment => places[segment].Km >= from && places[segment].Km < to)
            .Select(segment => (Sag: Of(segment), Share: Length(segment) / (to - from))).ToList();
        return (parts.Sum(part => part.Share * part.Sag.M3h), parts.Sum(part => part.Share * part.Sag.Error));
    }

    private (double M3h, double Error) Of(int segment)
    {
        var lengthKm = Length(segment);
        if (reachKm < lengthKm && (places[segment].Km == originKm || places[segment + 1].Km == originKm))
        {
            var change = Slope(segment) * lengthKm * (places[segment].Km == originKm ? -1 : 1);
            var share = ShareBehindFront * reachKm / lengthKm;
            return (change * (0.5 - share), Math.Abs(change) * share / 5);
        }

        // A flow that only falls, or only rises, along the segment cannot sag much further than this.
        var most = Math.Abs(Slope(segment)) * lengthKm / 4;
        if ((CurvatureAt(segment, segment + 1) ?? CurvatureAt(segment - 1, segment + 2)) is not { } curvature)
        {
            return (0, most / 2);
        }

        var sag = Math.Clamp(curvature * lengthKm * lengthKm / 12, -most, most);
        return (sag, Math.Abs(sag) / 3);

        double? CurvatureAt(params int[] meters) => meters
            .Where(i => i > 0 && i < places.Count - 1 && places[i].Km != originKm && Math.Min(Length(i - 1), Length(i)) > lengthKm / 4)
            .Average(i => (double?)2 * (Slope(i) - Slope(i - 1)) / (Length(i - 1) + Length(i)));
    }

    private double Length(int segment) => places[segment + 1].Km - places[segment].Km;

    private double Slope(int segment) => (places[segment + 1].MeanM3h - places[segment].MeanM3h) / Length(segment);
}
