using System.Runtime.CompilerServices;
using TransientFlow.Analysis.Lines;
using TransientFlow.Import.Ordering;
using TransientFlow.Import.Text;
using TransientFlow.Import.Values;

namespace TransientFlow.Import.Reading;

/// <summary>Converts the values of one series into those of a line's channel.</summary>
/// <param name="toM3h">Null for a pump's state.</param>
internal sealed class ChannelWriter(SampleBuffers buffers, SampleBuffer buffer, double? toM3h) : SeriesWriter
{
    /// <summary>Historians write 1e30 and the largest float for "no value". No pipe carries a thousandth of this.</summary>
    private const double ImpossibleM3h = 1e12;

    /// <summary>A unit that the file states outranks the line file's.</summary>
    public static double FactorOf(SeriesName name, Station station, double? densityKgM3, string file, Action<string> warn)
    {
        if (name.Unit is null)
        {
            return station.FlowToM3h;
        }

        var stated = $"{file} gives {Spelling.Quote(name.Tag)} in {Spelling.Quote(name.Unit)}";
        if (Units.IsPressure(name.Unit))
        {
            throw new InputException($"{stated}, which is a pressure. Set the flowTag of station '{station.Id}' to its flowmeter.");
        }

        if (FlowUnit.Find(name.Unit) is not { } unit)
        {
            warn($"{stated}, which is not a known unit of flow. It was read in the line file's flowUnit.");
            return station.FlowToM3h;
        }

        var factor = unit.ToM3h(densityKgM3)
            ?? throw new InputException($"{stated}, which needs the density. Add 'oil: {{ densityKgM3: 870 }}' to the line file.");
        if (station.FlowToM3h != 1 && Math.Abs((factor / station.FlowToM3h) - 1) > 1e-9)
        {
            warn($"{stated}, and the line file in another unit. The data file's unit was used.");
        }

        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(long timeMs, double value)
    {
        value = toM3h is { } factor ? value * factor : PumpStates.ToBit(value);
        buffers.Add(buffer, timeMs, Math.Abs(value) < ImpossibleM3h ? value : double.NaN);
    }
}
