using TransientFlow.Analysis.Pressures;

namespace TransientFlow.Analysis.Calibrating;

/// <summary>A figure with half the width of its interval of about 95 %.</summary>
[Experimental(Promise.None)]
public sealed record Calibrated(double Value, double Uncertainty)
{
    /// <summary>
    /// Combines independent estimates. The median stands against a bad hour, and their scatter counts where it is larger than their own
    /// errors say. Null if there are none.
    /// </summary>
    /// <param name="floor">The standard error that all of them share.</param>
    internal static Calibrated? Of(IEnumerable<Estimate> estimates, double floor)
    {
        var known = estimates.Where(one => double.IsFinite(one.Value)).ToList();
        if (known is [])
        {
            return null;
        }

        var middle = known.Median(one => one.Value);
        var scatter = 1.5 * known.Median(one => Math.Abs(one.Value - middle));
        var error = Math.Max(scatter, known.Median(one => one.Error)) / Math.Sqrt(known.Count);
        return new Calibrated(middle, 2 * double.Hypot(error, floor));
    }
}

/// <summary>The figures of one station, as its line file would state them. One that the records do not tell is null.</summary>
/// <param name="FrictionCorrection">Of the pipe to the next station, as a multiple of Altshul's law.</param>
[Experimental(Promise.None)]
public sealed record StationCalibration(
    string Id, Calibrated? ClockAheadS, Calibrated? MeterFactor, Calibrated? MeterDampingS, Calibrated? FrictionCorrection);

/// <summary>What a line's own records say of it.</summary>
/// <param name="Transients">How many transients the timing rests on.</param>
[Experimental(Promise.None)]
public sealed record LineCalibration(
    string Line, bool Simulated, int Transients, Calibrated? WaveSpeedKmS, IReadOnlyList<StationCalibration> Stations,
    IReadOnlyList<string> Warnings)
{
    public IReadOnlyList<string?> WarningCodes => Warnings.Codes();
}
