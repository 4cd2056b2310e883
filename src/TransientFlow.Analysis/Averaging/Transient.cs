using TransientFlow.Analysis.Cleaning;
using TransientFlow.Analysis.Events;

namespace TransientFlow.Analysis.Averaging;

/// <summary>Everything that is worked out for one switch.</summary>
internal sealed class Transient
{
    /// <param name="earlier">The window of the previous switch, if that was recent.</param>
    public Transient(Window window, Window? earlier, IReadOnlyList<Meter> meters, AnalysisOptions options)
    {
        var durationS = window.DurationS(meters.Max(meter => meter.DistanceKm(window.Switch.Origin)));
        (Window, Sections) = (window, [.. meters.Select(meter => new Section(meter, window, durationS))]);
        foreach (var section in Sections.Where(s => options.LeftOutStations.Contains(s.Meter.Station.Id, StringComparer.OrdinalIgnoreCase)))
        {
            (section.Unusable, section.IsLeftOut) = ($"The meter at {section.Meter.Station.Id} was left out on request.", true);
        }

        Levels = new Levels(Sections, window, earlier);
        Fits = new MeterFits(Sections, window, earlier, Levels, options);
        Averages = new Spans(Sections, window, Levels, Fits).Average();
        WaveSpeedKmS = options.WaveSpeedKmS ?? window.Switch.WaveSpeedKmS;
    }

    public Window Window { get; }

    public IReadOnlyList<Section> Sections { get; }

    public Levels Levels { get; }

    public MeterFits Fits { get; }

    public EventAverages Averages { get; }

    /// <summary>Measured or given. The window falls back on an assumed speed; this does not.</summary>
    public double? WaveSpeedKmS { get; }

    /// <summary>What the line file expects.</summary>
    public double? StatedWaveSpeedKmS { get; init; }

    public SwitchEvent ToEvent()
    {
        var remarks = Remarks.On(this).ToList();
        return new SwitchEvent
        {
            Kind = Window.Switch.Kind,
            Station = Window.Switch.Origin.Station.Id,
            Onset = Window.Onset.ToInstant(),
            FlowBeforeM3h = Levels.BeforeM3h,
            FlowAfterM3h = Levels.AfterM3h,
            WaveSpeedKmS = WaveSpeedKmS,
            StagesS = Fits.Stages,
            Flags = [.. remarks.Select(remark => remark.Flag).OfType<EventFlag>().Distinct().Order()],
            Warnings = [.. remarks.Select(remark => remark.Text).Distinct()],
            Averages = Averages,
            Meters = [.. Sections.Select(Response)],
            LinePack = [.. Sections.Zip(Sections.Skip(1), Pack)],
        };
    }

    private MeterResponse Response(Section section)
    {
        var (switched, fit, durationS) = (Window.Switch, Fits.At(section), Averages.Line.DurationS);
        var isFront = section.Meter == switched.Origin && section.Meter == switched.Front.Meter;
        return new MeterResponse
        {
            Station = section.Meter.Station.Id,
            DistanceKm = section.Km - switched.Origin.Station.Km,
            ArrivalS = isFront ? 0 : switched.ArrivalsS.TryGetValue(section.Meter, out var arrivalS) ? arrivalS : null,
            FlowBeforeM3h = Levels.BeforeAt(section),
            FlowAfterM3h = Levels.AfterAt(section),
            JumpM3h = fit?.K * fit?.StagesS.FirstS ?? (isFront ? switched.Front.Sign * switched.Front.Size : null),
            ModelM3h = fit?.MeanOver(durationS),
            MeasuredM3h = MeanAt(section),
            ResidualRmsM3h = Fits.ResidualAt(section),
            NoiseM3h = section.Coverage > 0 ? Window.NoiseAt(section.Meter) : null,
            Coverage = section.Coverage,
            Fit = fit,
            Reason = section.Unusable ?? Fits.Missing,
        };
    }

    private SegmentPack Pack(Section inlet, Section outlet)
    {
        var gainedM3h = Levels.IsCompared(inlet) && Levels.IsCompared(outlet)
            ? (MeanAt(inlet) * Levels.GainAt(inlet)) - (MeanAt(outlet) * Levels.GainAt(outlet))
            : null;
        var reason = gainedM3h is not null ? null
            : inlet.Unusable ?? outlet.Unusable ?? "There was no steady flow in which to compare the two meters.";
        return new SegmentPack(inlet.Meter.Station.Id, outlet.Meter.Station.Id, gainedM3h * Averages.Line.DurationS / 3600, reason);
    }

    private double? MeanAt(Section section) => section.Unusable is null ? section.Mean(Averages.Line.DurationS).Known() : null;
}
