using TransientFlow.Analysis.Criteria;
using TransientFlow.Analysis.Fitting;
using TransientFlow.Analysis.Signals;
using static TransientFlow.Analysis.Criteria.WaveCriteria;

namespace TransientFlow.Analysis.Waves;

/// <summary>
/// A Gauss–Newton fit of a <see cref="PipeModel"/> to flat heads. A head that truly moves cannot be flattened, so each stretch counts
/// the less, the more it moves. Each station also gets a steady drift, for its meters' mismatch, and a droop, for its pumps' curve.
/// </summary>
internal sealed class FlatnessFit
{
    private const int Speed = 0;
    private const int Friction = 1;
    private const int FirstLateness = 2;

    private readonly MeteredFlows metered;
    private readonly PipeModel expected;
    private readonly bool isSpeedGiven;
    private readonly int stations;
    private readonly int firstStep;
    private readonly double[] drifts;
    private readonly double[] droops;
    private readonly SolvedStations scratch;

    /// <summary>The logarithms of the speed and the friction over the expected ones, and then each meter's lateness.</summary>
    private readonly double[] unknowns;

    public FlatnessFit(MeteredFlows metered, PipeModel expected, bool isSpeedGiven, double from)
    {
        this.metered = metered;
        this.expected = expected;
        this.isSpeedGiven = isSpeedGiven;
        stations = metered.Readings.Count;
        firstStep = metered.Grid.IndexOf(from);
        drifts = new double[stations];
        droops = new double[stations];
        scratch = new SolvedStations(metered.Grid, stations);
        unknowns = new double[FirstLateness + stations];
    }

    /// <summary>Grows only slowly with a residual, so a head that truly moves costs about the same under any model.</summary>
    public static double Cost(double[][] residuals, double tolerance)
    {
        var cost = 0.0;
        foreach (var station in residuals)
        {
            foreach (var left in station)
            {
                cost += Math.Log(1 + (left * left / (tolerance * tolerance)));
            }
        }

        return cost;
    }

    /// <summary>Goes through rounds, and gives the model with what it leaves unexplained at each station.</summary>
    public (PipeModel Pipe, double[][] Residuals) Run(IReadOnlyList<CalibrationRound> rounds)
    {
        LeastSquares? last = null;
        foreach (var round in rounds)
        {
            var repeats = 0;
            double before;
            do
            {
                before = unknowns[Speed];
                last = Improve(round);
            }
            while (++repeats < MostRepeats && Math.Abs(unknowns[Speed] - before) > SettledSpeed);
        }

        var errors = new double[unknowns.Length];
        foreach (var (unknown, error) in FreeIn(rounds[^1]).Zip(last!.StandardErrors()))
        {
            errors[unknown] = error;
        }

        var pipe = ModelOf(unknowns) with
        {
            IsSpeedMeasured = !isSpeedGiven && errors[Speed] < WorstSpeedError,
            LateErrorS = errors[FirstLateness..],
        };
        return (pipe, Residuals(unknowns, rounds[^1].OverS));
    }

    /// <summary>
    /// A sharp front that is far from where it was expected gives no slope to follow, so the speed is first searched for.
    /// </summary>
    public void ScanSpeed(CalibrationRound round)
    {
        if (!isSpeedGiven)
        {
            unknowns[Speed] = Search.Least(CostAt, -SpeedReach, SpeedReach, SpeedsTried, tolerance: SpeedReach / SpeedsTried);
        }

        double CostAt(double speed) =>
            Cost(Residuals([speed, .. unknowns[Friction..]], round.OverS), round.Tolerance) + Math.Pow(speed / SpeedSpread, 2);
    }

    /// <summary>Takes one step, and gives the linear fit that it followed.</summary>
    public LeastSquares Improve(CalibrationRound round)
    {
        var changes = ChangesUnder(unknowns, round.OverS);
        var free = FreeIn(round);
        var slopes = free.ConvertAll(unknown => SlopesOf(unknown, changes, round.OverS));
        var fit = new LeastSquares(free.Count + (2 * stations));
        var row = new double[free.Count + (2 * stations)];
        for (var station = 0; station < stations; station++)
        {
            var drift = free.Count + (2 * station);
            var weights = changes.Weights(station, drifts[station], droops[station], round.Tolerance);
            var isMoving = changes.Moving(station);
            Array.Clear(row);
            for (var k = 0; k < weights.Length; k++)
            {
                // A calm stretch tells the drift alone. Its slopes are those of the noise, which would only hold the fit back.
                for (var i = 0; i < free.Count; i++)
                {
                    row[i] = isMoving[k] ? -slopes[i][station][k] : 0;
                }

                row[drift] = changes.StretchS;
                row[drift + 1] = isMoving[k] ? -changes.Flows[station][k] : 0;
                fit.Add(row, changes.Heads[station][k], weights[k]);
            }

            fit.Add([1], 0, weight: 1, first: drift);
            fit.Add([1], UsualDroop, Math.Pow(DroopSpread, -2), first: drift + 1);
        }

        for (var i = 0; i < free.Count; i++)
        {
            fit.Add([1], -unknowns[free[i]], Math.Pow(SpreadOf(free[i], round), -2), first: i);
        }

        Take(fit.Solve().Coefficients, free, round);
        return fit;
    }

    private List<int> FreeIn(CalibrationRound round) =>
        [.. Enumerable.Range(0, round.FreesClocks ? unknowns.Length : FirstLateness).Where(i => i != Speed || !isSpeedGiven)];

    private PipeModel ModelOf(double[] values) => expected with
    {
        WaveSpeedKmS = expected.WaveSpeedKmS * Math.Exp(values[Speed]),
        FrictionRate = expected.FrictionRate * Math.Exp(values[Friction]),
        LateS = values[FirstLateness..],
    };

    private HeadChanges ChangesUnder(double[] values, double overS)
    {
        var model = ModelOf(values);
        return new HeadChanges(metered, model, metered.Solve(model, into: scratch), firstStep, overS);
    }

    private double[][] Residuals(double[] values, double overS)
    {
        var changes = ChangesUnder(values, overS);
        return [.. Enumerable.Range(0, stations).Select(station => changes.Residuals(station, drifts[station], droops[station]))];
    }

    /// <summary>How far an unknown may be expected to lie from its usual value.</summary>
    private double SpreadOf(int unknown, CalibrationRound round) => unknown switch
    {
        Speed => round.FreesClocks ? SpeedSpreadWithClocks : SpeedSpread,
        Friction => FrictionSpread,

        // Usually all clocks are right, or one is far out, or all are. So the spread follows this meter's estimate and the others'.
        _ => Math.Sqrt(
            Math.Pow(round.LateSpreadS, 2) + Math.Pow(unknowns[unknown], 2)
                + unknowns[FirstLateness..].Select(late => late * late).Median()),
    };

    private void Take(double[] solution, List<int> free, CalibrationRound round)
    {
        foreach (var (i, unknown) in free.Index())
        {
            var (mostStep, reach) = unknown switch
            {
                Speed => (SpeedSpread, SpeedReach),
                Friction => (FrictionSpread, FrictionReach),
                _ => (round.OverS / 2, LateReachS),
            };
            unknowns[unknown] = Math.Clamp(unknowns[unknown] + Math.Clamp(solution[i], -mostStep, mostStep), -reach, reach);
        }

        for (var station = 0; station < stations; station++)
        {
            drifts[station] = solution[free.Count + (2 * station)];
            droops[station] = solution[free.Count + (2 * station) + 1];
        }
    }

    /// <summary>How each change of head answers to one unknown.</summary>
    private double[][] SlopesOf(int unknown, HeadChanges changes, double overS)
    {
        var nudge = unknown < FirstLateness ? 0.01 : 1;
        double[] nudged = [.. unknowns];
        nudged[unknown] += nudge;
        var slopes = ChangesUnder(nudged, overS).Heads;
        foreach (var (moved, heads) in slopes.Zip(changes.Heads))
        {
            for (var k = 0; k < moved.Length; k++)
            {
                moved[k] = (moved[k] - heads[k]) / nudge;
            }
        }

        return slopes;
    }
}
