using static TransientFlow.Analysis.Criteria.CleaningCriteria;

namespace TransientFlow.Analysis.Cleaning;

/// <summary>Finds where a meter is wired the wrong way round: it reads backwards for longer than oil can run back.</summary>
internal static class ReversedSign
{
    public static List<FaultPeriod> In(Series series, IReadOnlyList<Series> others)
    {
        var times = series.TimesMs;
        var values = series.Values;
        var faults = new List<FaultPeriod>();
        for (var i = 0; (i = Skim.NextLow(values, i, -LeastReversedM3h)) < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
            {
                continue;
            }

            var first = i;
            var last = i;
            for (; i < values.Length && !(values[i] > LeastReversedM3h); i++)
            {
                last = values[i] < -LeastReversedM3h ? i : last;
            }

            var isLasting = (times[last] - times[first]).Seconds() > LongestBackflowS || last - first == values.Length - 1;
            if (isLasting && IsLineFlow(series.Slice(first, last + 1 - first), others))
            {
                var end = last + 1 < times.Length ? times[last + 1] : times[last] + 1;
                faults.Add(new FaultPeriod(FaultKind.Reversed, times[first].Seconds(), end.Seconds()));
            }
        }

        return faults;
    }

    /// <summary>The same samples, with the sign turned in some periods.</summary>
    public static Series Turned(Series series, List<FaultPeriod> periods)
    {
        if (periods.Count == 0)
        {
            return series;
        }

        var values = series.Values.ToArray();
        foreach (var period in periods)
        {
            var end = series.IndexAt((long)Math.Round(period.To * 1000));
            for (var i = series.IndexAt((long)Math.Round(period.From * 1000)); i < end; i++)
            {
                values[i] = -values[i];
            }
        }

        return new Series(series.TimesMs.ToArray(), values);
    }

    /// <summary>Whether the reading has the size of the line's flow, and is no error code or wrong zero.</summary>
    private static bool IsLineFlow(Series backwards, IReadOnlyList<Series> others)
    {
        var middle = backwards.Count / 2;
        var own = -backwards.From(middle).Values.ToArray().Median();
        var line = others.Median(other => Size(other, other.IndexAt(backwards.TimesMs[middle])));
        var moves = backwards.Values.ContainsAnyExcept(backwards.Values[0]);
        return own > LeastReversedM3h && (double.IsNaN(line) ? moves : own / line is > 0.5 and < 2);

        static double Size(Series series, int index) =>
            index < series.Count ? Math.Abs(series.From(index).Values.ToArray().Median()) : double.NaN;
    }
}
