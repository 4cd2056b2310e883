using MathNet.Numerics;
using TransientFlow.Analysis.Cleaning;

namespace TransientFlow.Analysis.Detection;

/// <summary>What the meters on both sides saw of a front, at the wave speed that explains most.</summary>
internal sealed class Wave
{
    private const int WitnessesASide = 3;
    private const int Tries = 25;

    public Wave(Front front, LineFronts line)
    {
        Front = front;
        var thresholds = line.Thresholds;
        List<Witness> witnesses =
        [
            .. line.Beside(front.Meter, -1).Take(WitnessesASide).Concat(line.Beside(front.Meter, +1).Take(WitnessesASide))
                .Select(meter => new Witness(meter, front, thresholds)),
        ];
        var tries = Generate.LinearSpaced(Tries, thresholds.LeastSlowness, thresholds.MostSlowness);
        var scores = new double[tries.Length];
        witnesses.ForEach(witness => AddVotes(witness, tries, scores));
        Slowness = scores.Max() is > 0 and var best ? tries[Array.IndexOf(scores, best)] : thresholds.ExpectedSlowness;
        Sightings = [.. witnesses.Select(witness => new Sighting(witness, witness.RiseAfter(witness.ArrivalAt(Slowness))))];
    }

    public Front Front { get; }

    /// <summary>Seconds per km, to within several percent.</summary>
    public double Slowness { get; }

    /// <summary>Nearest first on each side.</summary>
    public IReadOnlyList<Sighting> Sightings { get; }

    /// <summary>The nearest meter on one side that was not blind.</summary>
    public Sighting? Nearest(int direction) =>
        Sightings.FirstOrDefault(seen => Math.Sign(seen.Meter.Index - Front.Meter.Index) == direction && !double.IsNaN(seen.Rise));

    /// <summary>Logarithms, so that several meters in agreement outweigh one large stray front.</summary>
    private void AddVotes(Witness witness, double[] tries, double[] scores)
    {
        var rises = Array.ConvertAll(tries, slowness => witness.RiseAfter(witness.ArrivalAt(slowness)));
        var (most, hops) = (rises.Max(), witness.Meter.Index - Front.Meter.Index);
        for (var i = 0; i < scores.Length; i++)
        {
            // A meter must not vote against a speed merely for having been blind then.
            var rise = Math.Min(double.IsNaN(rises[i]) ? 0.95 * most : rises[i], 2 * Front.Size);
            scores[i] += rise > 0 ? Math.Log(1 + (rise / witness.LeastM3h)) / (hops * hops) : 0;
        }
    }
}

/// <summary>How far a witness's flow moved when the wave was due; NaN if it was blind then.</summary>
internal sealed record Sighting(Witness Witness, double Rise)
{
    public Meter Meter => Witness.Meter;

    public bool Confirms => Rise >= Witness.LeastM3h;
}
