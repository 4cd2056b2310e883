using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Simulation;

namespace TransientFlow.Analysis.Tests.Accuracy;

/// <summary>Compares the analyses of random lines with the truth. Errors are in percent, or in seconds for onsets.</summary>
internal sealed class Tally
{
    private const double AloneS = 2400;

    private readonly List<bool> covered = [];

    public Tally(Conditions conditions, IEnumerable<int> seeds)
    {
        foreach (var seed in seeds)
        {
            Add(new RandomRun(seed, conditions), seed);
        }
    }

    public int Switches { get; private set; }

    public List<string> Missed { get; } = [];

    public List<string> Invented { get; } = [];

    /// <summary>Separate switches that lack a model mean or a wave speed, or whose means leave out part of the line.</summary>
    public List<string> Incomplete { get; } = [];

    /// <summary>Wave speeds over 6 % off, and means over 1.2 % off.</summary>
    public List<string> FarOff { get; } = [];

    public List<double> Onset { get; } = [];

    public List<double> WaveSpeed { get; } = [];

    public List<double> Model { get; } = [];

    public List<double> Measured { get; } = [];

    public List<double> Overlapped { get; } = [];

    /// <summary>The share of quoted means whose stated uncertainty holds the truth; null without any.</summary>
    public double? CoveredShare => covered.Count == 0 ? null : covered.Average(holds => holds ? 1 : 0);

    private void Add(RandomRun run, int seed)
    {
        var result = run.Analyse();
        var spare = result.Events.ToList();
        Invented.AddRange(result.Warnings.Select(warning => $"seed {seed}: {warning.Text}"));
        foreach (var planned in run.Switches)
        {
            Switches++;
            var name = $"seed {seed}, {planned.Kind} at {planned.Station}, {planned.AtS:0} s";
            var alike = spare.Where(e => (e.Station, e.Kind) == (planned.Station, planned.Kind));
            if (alike.FirstOrDefault(e => Math.Abs(OnsetS(e) - planned.AtS) < 60) is { } found)
            {
                spare.Remove(found);
                Compare(run, planned, found, name);
            }
            else
            {
                Missed.Add(name);
            }
        }

        Invented.AddRange(spare.Select(e => $"seed {seed}, {e.Kind} at {e.Station}, {OnsetS(e):0} s: {string.Join(' ', e.Flags)}"));
    }

    private void Compare(RandomRun run, PlannedSwitch planned, SwitchEvent found, string name)
    {
        var (downstream, upstream, line) = found.Averages;
        var (origin, last) = (run.Line.IndexOf(found.Station), run.Line.Stations.Count - 1);
        Onset.Add(Math.Abs(OnsetS(found) - planned.AtS));
        if (run.Switches.Exists(other => other != planned && Math.Abs(other.AtS - planned.AtS) < AloneS))
        {
            Compare(line, 0, last, Overlapped);
        }
        else if (found.WaveSpeedKmS / run.Line.WaveSpeedKmS is not { } ratio || line.ModelM3h is null || line.LengthKm < run.Line.LengthKm)
        {
            Incomplete.Add($"{name}: {string.Join(' ', found.Warnings)}");
        }
        else
        {
            WaveSpeed.Add(Percent(ratio));
            FarOff.AddRange(Percent(ratio) > 6 ? [$"{name}: wave speed × {ratio:0.00}"] : []);
            Compare(line, 0, last, Measured);
            Compare(upstream, 0, origin, Measured);
            Compare(downstream, origin, last, Measured);
        }

        void Compare(SpanAverage? span, int from, int to, List<double> errors)
        {
            if (span is { MeasuredM3h: { } measured, ThroughputM3h: { } quoted })
            {
                var truth = run.Truth.MeanM3h(from, to, OnsetS(found), span.DurationS);
                errors.Add(Percent(measured / truth));
                Model.AddRange(errors == Measured && span.ModelM3h is { } model ? [Percent(model / truth)] : []);
                FarOff.AddRange(Percent(quoted / truth) > 1.2 ? [$"{name}: {quoted:0} ± {span.UncertaintyM3h:0} for {truth:0}"] : []);
                covered.Add(Math.Abs(quoted - truth) <= span.UncertaintyM3h);
            }
        }
    }

    private static double Percent(double ratio) => 100 * Math.Abs(ratio - 1);

    private static double OnsetS(SwitchEvent found) => (found.Onset - RandomRun.Start).TotalSeconds;
}

internal static class Errors
{
    public static double Quantile(this List<double> errors, double share) => errors.Order().ElementAt((int)(share * (errors.Count - 1)));
}
