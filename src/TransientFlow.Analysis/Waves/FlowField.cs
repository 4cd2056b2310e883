using System.Runtime.CompilerServices;

namespace TransientFlow.Analysis.Waves;

/// <summary>The solved flow over time along a route: at its stations, as each segment's length mean, and at chosen places.</summary>
internal sealed class FlowField
{
    /// <param name="placesKm">Where the flow between the stations is wanted.</param>
    public FlowField(MeteredFlows metered, PipeModel pipe, IReadOnlyList<double> placesKm)
    {
        var route = metered.Route;
        Grid = metered.Grid;
        Segments = [.. Enumerable.Range(0, route.Segments).Select(_ => new double[Grid.Count])];
        Places = [.. placesKm.Select(_ => new double[Grid.Count])];
        NodePlace[]? nodes = null;
        var step = 0;
        Stations = metered.Solve(pipe, solver => Note(solver, nodes ??= NodesOf(placesKm, route, solver), step++)).Flows;
    }

    public TimeGrid Grid { get; }

    public double[][] Stations { get; }

    public double[][] Segments { get; }

    public double[][] Places { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LengthMean(ReadOnlySpan<double> flows) => (flows.Total() - ((flows[0] + flows[^1]) / 2)) / (flows.Length - 1);

    private static NodePlace[] NodesOf(IReadOnlyList<double> placesKm, Route route, WaveSolver solver)
    {
        return Array.ConvertAll([.. placesKm], NodeOf);

        NodePlace NodeOf(double km)
        {
            var segment = 0;
            while (segment < route.Segments - 1 && route.Stations[segment + 1].Km < km)
            {
                segment++;
            }

            return solver.NodeAt(segment, (km - route.Stations[segment].Km) / route.LengthKm(segment));
        }
    }

    private void Note(WaveSolver solver, NodePlace[] nodes, int step)
    {
        for (var i = 0; i < Segments.Length; i++)
        {
            Segments[i][step] = LengthMean(solver.FlowsIn(i));
        }

        for (var i = 0; i < nodes.Length; i++)
        {
            Places[i][step] = solver.FlowAt(nodes[i]);
        }
    }
}
