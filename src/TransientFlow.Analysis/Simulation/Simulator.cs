using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.SteadyState;

namespace TransientFlow.Analysis.Simulation;

/// <summary>Unsteady flow in a line between two fixed heads, from a steady state onwards. Its memory does not grow with time.</summary>
public sealed class Simulator
{
    private readonly HydraulicLine line;
    private readonly PipeGrid[] pipes;
    private readonly PipeEnd inletTank;
    private readonly PipeEnd outletTank;
    private readonly PumpSchedule pumps;
    private readonly VapourWatch vapour;
    private double[] flows;
    private double[] earlierFlows;
    private long steps;

    public Simulator(RunningPumps running, IEnumerable<PlannedSwitch>? switches = null)
    {
        line = new HydraulicLine(running.Line);
        Initial = OperatingPoint.Solve(line, running);
        StepS = TimeStep.For(line);
        pipes = [.. Enumerable.Range(0, line.Stations.Count - 1).Select(SteadyPipe)];
        (inletTank, outletTank) = (new(line.InletHeadM, 0), new(line.OutletHeadM, 0));
        pumps = new PumpSchedule(line, running);
        flows = [.. line.Stations.Select(_ => Initial.FlowM3h)];
        earlierFlows = [.. flows];
        vapour = new VapourWatch(line, pipes);
        vapour.Look(0);
        foreach (var change in (switches ?? []).OrderBy(change => change.AtS))
        {
            Plan(change);
        }
    }

    public Line Line => line.Line;

    public OperatingPoint Initial { get; }

    /// <summary>The time that the last <see cref="AdvanceTo"/> asked for.</summary>
    public double TimeS { get; private set; }

    /// <summary>The pumps that are switched on now.</summary>
    public RunningPumps Running => pumps.Running;

    /// <summary>Where the pressure has fallen to vapour pressure so far. The model does not hold there.</summary>
    public IReadOnlyList<string> Warnings => vapour.Warnings();

    internal double StepS { get; }

    internal IReadOnlyList<PipeGrid> Pipes => pipes;

    /// <summary>Adds a switch. It must not lie in the past, nor before one that is already planned.</summary>
    public void Plan(PlannedSwitch change)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(change.AtS, TimeS);
        pumps.Plan(change);
    }

    public void AdvanceTo(double timeS)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(timeS, TimeS);
        while (steps * StepS < timeS)
        {
            Step();
        }

        TimeS = timeS;
    }

    /// <summary>The true flow through a station now.</summary>
    public double FlowM3h(int station) => double.Lerp(flows[station], earlierFlows[station], steps - (TimeS / StepS));

    /// <summary>The true flow now, averaged over the length from a station to the next.</summary>
    public double SegmentFlowM3h(int segment) => pipes[segment].MeanFlowM3h();

    /// <summary>The true flow now at any place on the line.</summary>
    internal double FlowAtKm(double km)
    {
        var segment = 0;
        while (segment < pipes.Length - 1 && line.Stations[segment + 1].Km < km)
        {
            segment++;
        }

        var place = (km - line.Stations[segment].Km) / line.SegmentKm(segment) * pipes[segment].Reaches;
        var node = Math.Min((int)place, pipes[segment].Reaches - 1);
        return double.Lerp(pipes[segment].FlowM3h(node), pipes[segment].FlowM3h(node + 1), place - node);
    }

    private void Step()
    {
        var now = ++steps * StepS;
        pumps.SwitchUntil(now);
        (flows, earlierFlows) = (earlierFlows, flows);
        for (var i = 0; i < flows.Length; i++)
        {
            var before = i > 0 ? pipes[i - 1].Outlet : inletTank;
            var after = i < pipes.Length ? pipes[i].Inlet : outletTank;
            var (drive, impedance) = (before.WaveM - after.WaveM, before.Impedance + after.Impedance);
            flows[i] = pumps[i]?.FlowM3h(now, drive, impedance) ?? drive / impedance;
        }

        for (var i = 0; i < pipes.Length; i++)
        {
            pipes[i].Step(flows[i], flows[i + 1]);
        }

        if (steps % VapourWatch.EverySteps == 0)
        {
            vapour.Look(now);
        }
    }

    // Rounding to whole reaches moves a wave's arrival by at most half a step; the jump and the friction stay exact.
    private PipeGrid SteadyPipe(int segment) => new(
        Math.Max(1, (int)Math.Round(line.SegmentKm(segment) / line.WaveSpeedKmS / StepS)),
        line.ImpedanceMPerM3h,
        line.LossPerKm.Times(line.SegmentKm(segment)),
        Initial.Stations[segment].DischargeHeadM,
        Initial.FlowM3h);
}
