using TransientFlow.Hydraulics.TwoPhase;

namespace TransientFlow.Calculators.TwoPhase;

/// <summary>A route's profile: elevations against the distance along the pipe, or against the length of each segment.</summary>
internal sealed class RouteInput(InputList ask)
{
    private static readonly NumberInput Distance = new("distance", "Chainage", Dimension.Height)
    {
        Limit = Limit.Any,
        IsOptional = true,
        Aliases = "x|расстояние|відстань",
    };

    private static readonly NumberInput Elevation = new("elevation", "Height", Dimension.Height)
    {
        Limit = Limit.Any,
        Aliases = "z|h|отметка|высота|відмітка|висота",
    };

    private static readonly NumberInput Length = new("length", "Segment length", Dimension.Height)
    {
        Limit = Limit.NotNegative,
        IsOptional = true,
        Aliases = "длина|довжина",
    };

    private readonly TableInput route = ask.Add(new TableInput("route", "Route", Distance, Elevation, Length)
    {
        Help = "Points by their distance along the pipe, or by the length of the segment that ends at each",
        Example = "distance [m],elevation [m]\n0,0\n1500,-30\n2500,10\n3000,-40\n3500,-40\n4700,-5\n6500,-35\n7000,-20\n8000,-20",
    });

    public List<RoutePoint> Points(Worksheet work)
    {
        var table = work[route];
        if (table.Rows.Count < 2 || !(table.Has(Distance) || table.Has(Length)))
        {
            throw work.Refusal(route, "the table needs at least two points, and a column 'distance' or 'length'.");
        }

        if (!table.Has(Distance) && table.Rows[0].Optional(Length) > 0)
        {
            throw work.Refusal(route, $"{table.Rows[0].Place} must be the inlet: its elevation, with a length of 0.");
        }

        List<RoutePoint> points = [];
        foreach (var row in table.Rows)
        {
            var distance = table.Has(Distance) ? row.Optional(Distance) : points is [.., var last] ? last.Distance + row.Optional(Length) : 0;
            var point = new RoutePoint(distance ?? throw work.Refusal(route, $"{row.Place} has no distance or length."), row[Elevation]);
            if (points is [.., var before] && Fault(before, point) is { } fault)
            {
                throw work.Refusal(route, $"{row.Place} {fault}");
            }

            points.Add(point);
        }

        return points;
    }

    private static string? Fault(RoutePoint from, RoutePoint to) =>
        to.Distance <= from.Distance ? "must lie further along than the row before it."
        : Math.Abs(to.Elevation - from.Elevation) > to.Distance - from.Distance ? "rises or falls by more than the length of its pipe. Check the units."
        : null;
}
