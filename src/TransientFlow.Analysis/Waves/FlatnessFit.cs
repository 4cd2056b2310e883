using TransientFlow.Analysis.Criteria;
using TransientFlow.Analysis.Fitting;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Waves;

/// <summary>
/// Fits a <see cref="PipeModel"/> to flat heads. A head that truly moves cannot be flattened, so each stretch counts the less, the more it
/// moves. Each station also gets a steady drift, for its meters' mismatch, and a droop, for its pumps' curve.
/// </summary>
/// <remarks>
/// The values are the logarithms of the speed and the friction over the expected ones, then each meter's lateness, and then each
/// station's drift and droop.
/// </remarks>
internal sealed class FlatnessFit(MeteredFlows metered, PipeModel expected, bool isSpeedGiven, double from)
    : GaussNewton<CalibrationRound>(new double[FirstLateness + (3 * metered.Readings.Count)])
{
    private const int Speed = 0;
    private const int Friction = 1;
    private const int FirstLateness = 2;

    private readonly int stations = metered.Readings.Count;
    private readonly int firstStep = metered.Grid.IndexOf(from);
    private readonly SolvedStations scratch = new(metered.Grid, metered.Readings.Count);

    private Range Lateness => FirstLateness..DriftOf(0);

    /// <summary>Grows only slowly with a residual, so a head that truly moves costs about the same under any model.</summary>
    public static double Cost(double[][] residuals, double tolerance)
    {
        // A sum of logarithms, taken as the logarithm of a product for as long as that is far from overflowing.
        const double LargestProduct = 1e100;
        var (cost, product) = (0.0, 1.0);
        foreach (var station in residuals)
        {
            foreach (var left in station)
            {
                product *= 1 + (left * left / (tolerance * tolerance));
                (cost, product) = product < LargestProduct ? (cost, product) : (cost + Math.Log(product), 1);
            }
        }

        return cost + Math.Log(product);
    }

    /// <summary>Goes through rounds, and gives the model with what it leaves unexplained at each station.</summary>
    public (PipeModel Pipe, double[][] Residuals) Run(IReadOnlyList<CalibrationRound> rounds)
    {
        Converge(rounds);
        var errors = StandardErrors();
        var pipe = ModelOf(Values) with
        {
            IsSpeedMeasured = !isSpeedGiven && errors[Speed] < WorstSpeedError,
            LateErrorS = errors[Lateness],
        };
        return (pipe, Residuals(Values, rounds[^1].OverS));
    }

    /// <summary>
    /// A sharp front that is far from where it was expected gives no slope to follow, so the speed is first searched for.
    /// A grid of twice the step tells the hopeless speeds at a third of the cost.
    /// </summary>
    public void ScanSpeed(CalibrationRound round)
    {
        if (!isSpeedGiven)
        {
            var rough = new FlatnessFit(metered.Halved(), expected, isSpeedGiven, from);
            Values[Speed] = Search.Least(
                speed => CostAt(speed, this), -SpeedReach, SpeedReach, SpeedsTried, tolerance: SpeedReach / SpeedsTried,
                estimate: speed => CostAt(speed, rough));
        }

        double CostAt(double speed, FlatnessFit fit) =>
            Cost(fit.Residuals([speed, .. Values[Friction..]], round.OverS), round.Tolerance) + Math.Pow(speed / SpeedSpread, 2);
    }

    protected override IReadOnlyList<Unknown> UnknownsIn(CalibrationRound round)
    {
        var speed = new Unknown(Speed, 0, round.FreesClocks ? SpeedSpreadWithClocks : SpeedSpread, SpeedSpread).Within(SpeedReach);
        List<Unknown> free = isSpeedGiven ? [] : [speed];
        free.Add(new Unknown(Friction, 0, FrictionSpread, FrictionSpread).Within(FrictionReach));

        // Usually all clocks are right, or one is far out, or all are. So the spread follows a meter's own estimate and the others'.
        var usualSquare = Values[Lateness].Median(late => late * late);
        for (var late = FirstLateness; late < DriftOf(0) && round.FreesClocks; late++)
        {
            var spreadS = Math.Sqrt(Math.Pow(round.LateSpreadS, 2) + Math.Pow(Values[late], 2) + usualSquare);
            free.Add(new Unknown(late, 0, spreadS, round.OverS / 2).Within(LateReachS));
        }

        for (var station = 0; station < stations; station++)
        {
            free.AddRange(new Unknown(DriftOf(station), 0, Spread: 1), new Unknown(DroopOf(station), UsualDroop, DroopSpread));
        }

        return free;
    }

    protected override void AddRows(LeastSquares fit, IReadOnlyList<Unknown> free, CalibrationRound round)
    {
        var changes = ChangesUnder(Values, round.OverS);
        var slopes = free.SkipLast(2 * stations).Select(unknown => SlopesOf(unknown.Index, changes, round.OverS)).ToList();
        var row = new double[free.Count];
        for (var station = 0; station < stations; station++)
        {
            var (drift, droop) = (Values[DriftOf(station)], Values[DroopOf(station)]);
            var driftTerm = slopes.Count + (2 * station);
            var weights = changes.Weights(station, drift, droop, round.Tolerance);
            var isMoving = changes.Moving(station);
            Array.Clear(row);
            for (var k = 0; k < weights.Length; k++)
            {
                // A calm stretch tells the drift alone. Its slopes are those of the noise, which would only hold the fit back.
                for (var i = 0; i < slopes.Count; i++)
                {
                    row[i] = isMoving[k] ? -slopes[i][station][k] : 0;
                }

                row[driftTerm] = changes.StretchS;
                row[driftTerm + 1] = isMoving[k] ? -changes.Flows[station][k] : 0;
                fit.Add(row, changes.Heads[station][k] - (row[driftTerm] * drift) - (row[driftTerm + 1] * droop), weights[k]);
            }
        }
    }

    protected override Next After(CalibrationRound round, int steps, double[] moves) =>
        steps < MostRepeats && Math.Abs(moves[Speed]) > SettledSpeed ? Next.Repeat : Next.Refine;

    private int DriftOf(int station) => FirstLateness + stations + (2 * station);

    private int DroopOf(int station) => DriftOf(station) + 1;

    private PipeModel ModelOf(double[] values) => expected with
    {
        WaveSpeedKmS = expected.WaveSpeedKmS * Math.Exp(values[Speed]),
        FrictionRate = expected.FrictionRate * Math.Exp(values[Friction]),
        LateS = values[Lateness],
    };

    private HeadChanges ChangesUnder(double[] values, double overS)
    {
        var model = ModelOf(values);
        return new HeadChanges(metered, model, metered.Solve(model, into: scratch), firstStep, overS);
    }

    private double[][] Residuals(double[] values, double overS)
    {
        var changes = ChangesUnder(values, overS);
        return [.. Enumerable.Range(0, stations).Select(i => changes.Residuals(i, values[DriftOf(i)], values[DroopOf(i)]))];
    }

    /// <summary>How each change of head answers to one value.</summary>
    private double[][] SlopesOf(int value, HeadChanges changes, double overS)
    {
        var nudge = value < FirstLateness ? 0.01 : 1;
        var nudged = ChangesUnder(Nudged(value..(value + 1), nudge), overS);
        return [.. nudged.Heads.Zip(changes.Heads, (after, before) => after.Less(before, per: nudge))];
    }
}
