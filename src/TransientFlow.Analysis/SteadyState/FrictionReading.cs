namespace TransientFlow.Analysis.SteadyState;

/// <summary>The head that friction took from some pipe, beside what Altshul's law gives for the same flow.</summary>
/// <remarks>A steady flow with known pumps gives one for the line, and an hour of pressures gives one for each segment.</remarks>
internal readonly record struct FrictionReading(double LossM, double LawLossM)
{
    /// <summary>Among many readings, one that lies further out than this many times their usual scatter is of a bad hour.</summary>
    private const double Stray = 5;

    /// <summary>Fewer readings than this cannot tell which of them is the stray one.</summary>
    private const int Many = 5;

    public double Correction => LossM / LawLossM;

    /// <summary>The factor on the law that explains the readings best; NaN without any.</summary>
    /// <remarks>
    /// Flow goes as a power of the friction, so the geometric mean is the least-squares fit of the flows' relative errors.
    /// </remarks>
    public static double CorrectionOf(IEnumerable<FrictionReading> readings)
    {
        var logs = readings.Select(reading => Math.Log(reading.Correction)).Where(double.IsFinite).ToList();
        var middle = logs.Median();
        var reach = logs.Count < Many ? double.PositiveInfinity : Stray * logs.Median(log => Math.Abs(log - middle));
        return Math.Exp(logs.Where(log => Math.Abs(log - middle) <= reach).DefaultIfEmpty(double.NaN).Average());
    }
}
