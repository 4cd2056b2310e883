using TransientFlow.Analysis.Events;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Models;

namespace TransientFlow.Reports.Events;

/// <summary>The flow at any time and place of an event. NaN where neither the model nor sound samples reach.</summary>
internal sealed class FlowField(SwitchEvent switched, Line line, IReadOnlyList<MeterTrace> traces)
{
    private readonly double originKm = line.Stations[line.IndexOf(switched.Station)].Km;
    private readonly Dictionary<double, StageFit?> sections = [];

    public bool IsModel => (switched.Averages.Downstream?.Model ?? switched.Averages.Upstream?.Model) is not null;

    public double FlowAt(double sinceOnsetS, double km) =>
        IsModel ? SectionAt(km)?.FlowAt(sinceOnsetS) ?? double.NaN : Interpolated(sinceOnsetS, km);

    private StageFit? SectionAt(double km)
    {
        if (!sections.TryGetValue(km, out var section))
        {
            var model = (km < originKm ? switched.Averages.Upstream : switched.Averages.Downstream)?.Model;
            var distanceKm = Math.Abs(km - originKm);
            sections[km] = section = distanceKm <= model?.LengthKm ? model.At(distanceKm) : null;
        }

        return section;
    }

    // Each neighbour is read at the same time after the wave's passing, so that the front stays a front.
    private double Interpolated(double sinceOnsetS, double km)
    {
        var next = 1;
        while (next < line.Stations.Count - 1 && line.Stations[next].Km < km)
        {
            next++;
        }

        var (from, to) = (line.Stations[next - 1].Km, line.Stations[next].Km);
        var sinceWaveS = sinceOnsetS - DelayS(km);
        return double.Lerp(At(next - 1), At(next), (km - from) / (to - from));

        double At(int station) =>
            traces[station].FlowAt(Math.Max(sinceWaveS + DelayS(line.Stations[station].Km), Math.Min(sinceOnsetS, 0)));
    }

    private double DelayS(double km) => Math.Abs(km - originKm) / switched.WaveSpeedKmS ?? 0;
}
