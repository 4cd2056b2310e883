namespace TransientFlow.Analysis.Lines;

/// <summary>One series of a line: a station's flow in m³/h, or the state of one of its pumps as 1 (running) or 0.</summary>
public sealed record Channel(Station Station, PumpTag? Pump)
{
    public bool IsFlow => Pump is null;

    /// <summary>The name that files give the series.</summary>
    public string Tag => Pump?.Tag ?? Station.FlowTag;

    /// <summary>The name that the series is stored under. It outlives a change of tag.</summary>
    public string Key => Pump is null ? Station.Id : $"{Station.Id}/{Pump.Pump}";
}
