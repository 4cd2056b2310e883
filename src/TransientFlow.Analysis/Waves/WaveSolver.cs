using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TransientFlow.Analysis.Criteria;

namespace TransientFlow.Analysis.Waves;

/// <summary>A node, and the part of the way from it to the next.</summary>
internal readonly record struct NodePlace(int Node, double Part);

/// <summary>
/// The method of characteristics along a route, with the flows at its stations given. It is the simulator's scheme in units of flow,
/// on a coarse grid and with all segments in one array, since a calibration runs it dozens of times.
/// </summary>
/// <remarks>
/// A node meets the wave F from upstream and G from downstream. Its flow is Q = (F − G)/(A + B + R), where R is the friction of a cell,
/// and it sends on G + 2B·Q and F − 2A·Q. A and B are the impedances of the cells before and after it: 1 in a plain pipe, and less along a
/// loop. What a segment has beyond its whole cells delays the waves at its ends by a part of a step.
/// </remarks>
internal sealed class WaveSolver
{
    private readonly Route route;
    private readonly Segment[] segments;
    private readonly int nodes = 1;
    private readonly double[] flows;

    /// <summary>Twice the impedance of the cell after each node.</summary>
    private readonly double[] twiceImpedances;

    /// <summary>A + B, and the part of R that does not depend on the flow.</summary>
    private readonly double[] fixedYields;
    private readonly double[] quadraticFriction;
    private readonly double[] suction;
    private readonly double[] discharge;
    private double[] forward;
    private double[] backward;
    private double[] nextForward;
    private double[] nextBackward;

    /// <summary>A route in steady flow.</summary>
    /// <param name="steadyM3h">The flow in each segment.</param>
    /// <param name="spent">A solver that is no longer needed, whose memory may be used again.</param>
    public WaveSolver(Route route, PipeModel model, double stepS, IReadOnlyList<double> steadyM3h, WaveSolver? spent = null)
    {
        this.route = route;
        segments = new Segment[route.Segments];
        for (var i = 0; i < segments.Length; i++)
        {
            var steps = Math.Max(1, route.LengthKm(i) / model.WaveSpeedKmS / stepS);
            segments[i] = new Segment { Delay = steps - (int)steps, Impedance = route.Impedances[i] };
            segments[i].Inlet.Node = nodes;
            segments[i].Outlet.Node = nodes + (int)steps;
            nodes = segments[i].Outlet.Node + 1;
        }

        // Spare nodes at both ends let the vector loop run over every node.
        var size = nodes + Vector<double>.Count + 1;
        flows = Filled(spent?.flows, size, 0);
        twiceImpedances = Filled(spent?.twiceImpedances, size, 2);
        fixedYields = Filled(spent?.fixedYields, size, 2);
        quadraticFriction = Filled(spent?.quadraticFriction, size, 0);
        forward = Filled(spent?.forward, size, 0);
        backward = Filled(spent?.backward, size, 0);
        nextForward = Filled(spent?.nextForward, size, 0);
        nextBackward = Filled(spent?.nextBackward, size, 0);
        suction = new double[route.Stations.Count];
        discharge = new double[route.Stations.Count];
        for (var i = 0; i < segments.Length; i++)
        {
            Fill(i, model, steadyM3h[i]);
        }
    }

    /// <summary>The head before a station, from an arbitrary level. It is 0 at the first.</summary>
    public double Suction(int station) => suction[station];

    /// <summary>The head after a station, from an arbitrary level. It is 0 at the last.</summary>
    public double Discharge(int station) => discharge[station];

    /// <summary>The flows at the evenly spaced nodes of a segment, from its inlet to its outlet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> FlowsIn(int segment) => flows.AsSpan(segments[segment].Inlet.Node, segments[segment].Cells + 1);

    /// <summary>The place of a point among all the nodes, for <see cref="FlowAt"/>.</summary>
    public NodePlace NodeAt(int segment, double shareOfLength)
    {
        var cells = Math.Clamp(shareOfLength, 0, 1) * segments[segment].Cells;
        return new NodePlace(segments[segment].Inlet.Node + (int)cells, cells - (int)cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlowAt(NodePlace place) => flows[place.Node] + (place.Part * (flows[place.Node + 1] - flows[place.Node]));

    /// <summary>Moves on by one step.</summary>
    /// <param name="stationsM3h">The flow through each station. A NaN is replaced by the flow that keeps the head across it as it
    /// was.</param>
    /// <param name="drawnM3h">What leaves just upstream of each station.</param>
    /// <param name="shutoffHeads">If given, a station with no flow adds this head instead, less its pumps' droop.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<double> stationsM3h, ReadOnlySpan<double> drawnM3h, ReadOnlySpan<double> shutoffHeads)
    {
        StepInterior();
        for (var i = 0; i < stationsM3h.Length; i++)
        {
            if (double.IsNaN(stationsM3h[i]))
            {
                stationsM3h[i] = Unmetered(i, drawnM3h[i], shutoffHeads);
            }

            if (i > 0)
            {
                ref var before = ref segments[i - 1];
                var flow = stationsM3h[i] + drawnM3h[i];
                suction[i] = before.Impedance * (before.Outlet.Wave - (before.Outlet.YieldAt(flow) * flow));
                Leave(in before.Outlet, flow);
            }

            if (i < segments.Length)
            {
                ref var after = ref segments[i];
                var flow = stationsM3h[i];
                discharge[i] = after.Impedance * (after.Inlet.Wave + (after.Inlet.YieldAt(flow) * flow));
                Enter(in after.Inlet, flow);
            }
        }

        (forward, nextForward) = (nextForward, forward);
        (backward, nextBackward) = (nextBackward, backward);
    }

    /// <summary>Moves on by one step with the heads at each segment's ends given, so that its flows are the result.</summary>
    /// <remarks>Heads are in units of the segment's own flow, and count from where its inlet began.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepByHeads(ReadOnlySpan<double> inletHeads, ReadOnlySpan<double> outletHeads)
    {
        StepInterior();
        for (var i = 0; i < segments.Length; i++)
        {
            ref var inlet = ref segments[i].Inlet;
            ref var outlet = ref segments[i].Outlet;
            Enter(in inlet, (inletHeads[i] - inlet.Wave) / inlet.YieldAt(flows[inlet.Node + 1]));
            Leave(in outlet, (outlet.Wave - outletHeads[i]) / outlet.YieldAt(flows[outlet.Node - 1]));
        }

        (forward, nextForward) = (nextForward, forward);
        (backward, nextBackward) = (nextBackward, backward);
    }

    /// <summary>The head at one of a segment's inner nodes, counted as for <see cref="StepByHeads"/>.</summary>
    public double HeadAt(int segment, int node)
    {
        var at = segments[segment].Inlet.Node + node;
        return (forward[at + 1] + backward[at - 1] - ((twiceImpedances[at] - twiceImpedances[at - 1]) / 2 * flows[at])) / 2;
    }

    private static double[] Filled(double[]? spent, int size, double value)
    {
        var array = spent?.Length >= size ? spent : new double[size];
        Array.Fill(array, value);
        return array;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepInterior()
    {
        foreach (ref var segment in segments.AsSpan())
        {
            segment.Inlet.Receive(backward[segment.Inlet.Node], segment.Delay);
            segment.Outlet.Receive(forward[segment.Outlet.Node], segment.Delay);
        }

        // The spare nodes keep every load and store within its array, so none is checked.
        ref var flowAt = ref MemoryMarshal.GetArrayDataReference(flows);
        ref var fromUpstream = ref MemoryMarshal.GetArrayDataReference(forward);
        ref var fromDownstream = ref MemoryMarshal.GetArrayDataReference(backward);
        ref var twiceImpedance = ref MemoryMarshal.GetArrayDataReference(twiceImpedances);
        ref var fixedYield = ref MemoryMarshal.GetArrayDataReference(fixedYields);
        ref var quadratic = ref MemoryMarshal.GetArrayDataReference(quadraticFriction);
        ref var toDownstream = ref MemoryMarshal.GetArrayDataReference(nextForward);
        ref var toUpstream = ref MemoryMarshal.GetArrayDataReference(nextBackward);
        var end = (nuint)nodes;
        for (nuint node = 1; node < end; node += (nuint)Vector<double>.Count)
        {
            // One Newton step from the last flow. Friction at that flow alone would lag by a step, and speed the waves up by 3 %.
            var last = Vector.LoadUnsafe(ref flowAt, node);
            var (f, g) = (Vector.LoadUnsafe(ref fromUpstream, node), Vector.LoadUnsafe(ref fromDownstream, node));
            var friction = Vector.LoadUnsafe(ref quadratic, node) * Vector.Abs(last);
            var flow = (f - g + (friction * last)) / (Vector.LoadUnsafe(ref fixedYield, node) + (friction + friction));
            flow.StoreUnsafe(ref flowAt, node);
            (g + (Vector.LoadUnsafe(ref twiceImpedance, node) * flow)).StoreUnsafe(ref toDownstream, node + 1);
            (f - (Vector.LoadUnsafe(ref twiceImpedance, node - 1) * flow)).StoreUnsafe(ref toUpstream, node - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(in EndNode inlet, double flowM3h)
    {
        flows[inlet.Node] = flowM3h;
        nextForward[inlet.Node + 1] = inlet.Wave + (2 * inlet.Impedance * flowM3h);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(in EndNode outlet, double flowM3h)
    {
        flows[outlet.Node] = flowM3h;
        nextBackward[outlet.Node - 1] = outlet.Wave - (2 * outlet.Impedance * flowM3h);
    }

    private double Unmetered(int station, double drawnM3h, ReadOnlySpan<double> shutoffHeads)
    {
        var drive = shutoffHeads.IsEmpty ? discharge[station] - suction[station] : shutoffHeads[station];
        var impedance = !shutoffHeads.IsEmpty && route.Stations[station].HasPumps ? WaveCriteria.UsualDroop : 0;
        if (station > 0)
        {
            ref var before = ref segments[station - 1];
            var yield = before.Outlet.YieldAt(flows[before.Outlet.Node - 1]);
            drive += before.Impedance * (before.Outlet.Wave - (yield * drawnM3h));
            impedance += before.Impedance * yield;
        }

        if (station < segments.Length)
        {
            ref var after = ref segments[station];
            drive -= after.Impedance * after.Inlet.Wave;
            impedance += after.Impedance * after.Inlet.YieldAt(flows[after.Inlet.Node + 1]);
        }

        // A pump station's check valve lets nothing back.
        return route.Stations[station].HasPumps ? Math.Max(0, drive / impedance) : drive / impedance;
    }

    private void Fill(int index, PipeModel model, double flowM3h)
    {
        ref var segment = ref segments[index];
        var cells = segment.Cells;
        var isPlain = route.IsPlain(index);
        var rate = model.SegmentRates?[index] ?? model.FrictionRate * route.Frictions[index];
        var perCell = rate * route.LengthKm(index) / model.WaveSpeedKmS / cells;
        var linear = perCell * model.LinearShare;
        var quadratic = (perCell - linear) / model.FlowM3h;
        var lossPerCell = flowM3h * (linear + (quadratic * Math.Abs(flowM3h)));
        var (head, before) = (0.0, route.ShapeOf(index, 0, 1.0 / cells));
        for (var cell = 0; cell <= cells; cell++)
        {
            // A node has half the friction of the cell on each side. The outlet has no cell after it, and repeats the last.
            var after = cell < cells && !isPlain ? route.ShapeOf(index, (double)cell / cells, (cell + 1.0) / cells) : before;
            var node = segment.Inlet.Node + cell;
            var linearFriction = linear * (before.Friction + after.Friction) / 2;
            head -= cell > 0 ? before.Friction * lossPerCell : 0;
            flows[node] = flowM3h;
            twiceImpedances[node] = 2 * after.Impedance;
            fixedYields[node] = before.Impedance + after.Impedance + linearFriction;
            quadraticFriction[node] = quadratic * (before.Friction + after.Friction) / 2;
            forward[node] = head + (before.Impedance * flowM3h) + (before.Friction * lossPerCell / 2);
            backward[node] = head - (after.Impedance * flowM3h) - (after.Friction * lossPerCell / 2);
            if (cell == 0)
            {
                segment.Inlet = new EndNode(node, after.Impedance, linearFriction, quadraticFriction[node], backward[node]);
            }
            else if (cell == cells)
            {
                segment.Outlet = new EndNode(node, after.Impedance, linearFriction, quadraticFriction[node], forward[node]);
            }

            before = after;
        }

        suction[index + 1] = segment.Impedance * head;
    }

    private struct Segment
    {
        public EndNode Inlet;
        public EndNode Outlet;
        public double Delay;
        public double Impedance;

        public readonly int Cells => Outlet.Node - Inlet.Node;
    }
}
