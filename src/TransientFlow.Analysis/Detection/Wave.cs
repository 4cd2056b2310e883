using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>What the meters on both sides saw of a front, at the wave speed that explains most.</summary>
internal sealed class Wave
{
    private const int WitnessesASide = 3;

    public Wave(Front front, LineFronts line)
    {
        Front = front;
        var thresholds = line.Thresholds;
        List<Witness> witnesses =
        [
            .. line.Beside(front.Meter, -1).Take(WitnessesASide).Concat(line.Beside(front.Meter, +1).Take(WitnessesASide))
                .Select(meter => new Witness(meter, front, thresholds)),
        ];
        const int Tries = 24;
        var (best, bestScore) = (thresholds.ExpectedSlowness, 0.0);
        for (var i = 0; i <= Tries; i++)
        {
            var slowness = double.Lerp(thresholds.LeastSlowness, thresholds.MostSlowness, (double)i / Tries);
            var score = 0.0;
            foreach (var witness in witnesses)
            {
                // Logarithms, so that several meters in agreement outweigh one large stray front.
                var rise = Math.Min(witness.RiseAfter(witness.ArrivalAt(slowness)), 2 * front.Size);
                var hops = Math.Abs(witness.Meter.Index - front.Meter.Index);
                score += rise > 0 ? Math.Log(1 + (rise / witness.LeastM3h)) / (hops * hops) : 0;
            }

            (best, bestScore) = score > bestScore ? (slowness, score) : (best, bestScore);
        }

        Slowness = best;
        Sightings = [.. witnesses.Select(witness => new Sighting(witness, witness.RiseAfter(witness.ArrivalAt(best))))];
    }

    public Front Front { get; }

    /// <summary>Seconds per km, to within several percent.</summary>
    public double Slowness { get; }

    /// <summary>Nearest first on each side.</summary>
    public IReadOnlyList<Sighting> Sightings { get; }

    /// <summary>The nearest meter on one side that was not blind.</summary>
    public Sighting? Nearest(int direction) =>
        Sightings.FirstOrDefault(seen => Math.Sign(seen.Meter.Index - Front.Meter.Index) == direction && !double.IsNaN(seen.Rise));
}

/// <summary>How far a witness's flow moved when the wave was due; NaN if it was blind then.</summary>
internal sealed record Sighting(Witness Witness, double Rise)
{
    public Meter Meter => Witness.Meter;

    public bool Confirms => Rise >= Witness.LeastM3h;
}
