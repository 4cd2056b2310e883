using TransientFlow.Analysis.Books;

namespace TransientFlow.Reports.Books;

/// <summary>Who closed a month, when and why.</summary>
[Experimental(Promise.None)]
public sealed record MonthClosing(string By, Instant At, string Reason);

/// <summary>What reopening a closed month would change at one station on one day.</summary>
/// <param name="Day">As yyyy-MM-dd.</param>
/// <param name="ClosedM3">As it is booked.</param>
/// <param name="PresentM3">As it would be booked now.</param>
/// <param name="ChangeT">Null where the tonnes are known neither as booked nor now.</param>
[Experimental(Promise.None)]
public sealed record Adjustment(string Station, string Day, double? ClosedM3, double? PresentM3, double? ChangeT)
{
    /// <summary>A change of less than this many m³ or tonnes shows in no printed figure.</summary>
    public const double Least = 0.05;

    public double ChangeM3 => (PresentM3 ?? 0) - (ClosedM3 ?? 0);

    public string Cause { get; init; } = "";

    internal double? ClosedT { get; init; }

    internal double? PresentT { get; init; }

    /// <summary>Null if nothing would change.</summary>
    public static Adjustment? Of(string day, StationVolume closed, StationVolume present)
    {
        var (closedT, presentT) = (closed.BookedOil.MassT, present.BookedOil.MassT);

        // Tonnes that only a later density gives are booked anew, as a volume is that only later samples give.
        double? changeT = closedT is null && presentT is null ? null : (presentT ?? 0) - (closedT ?? 0);
        var adjustment = new Adjustment(closed.Station, day, closed.BookedM3, present.BookedM3, changeT)
        {
            ClosedT = closedT,
            PresentT = presentT,
        };
        return Math.Abs(adjustment.ChangeM3) >= Least || Math.Abs(changeT ?? 0) >= Least ? adjustment : null;
    }
}
