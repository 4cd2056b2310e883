namespace TransientFlow.Analysis.Averaging;

/// <summary>
/// Notices a station that no wave passes. In one hydraulic line a switch changes every steady flow alike, whatever an offtake draws. Tanks
/// take the whole change up, and the meters beyond them read on as before.
/// </summary>
internal static class TankFarms
{
    /// <summary>A meter stands still if its steady flow changes by less than this share of the change at the switch.</summary>
    private const double StillShare = 0.15;

    /// <summary>A smaller change of the flow could hide in the meters' noise.</summary>
    private const double LeastChangeShare = 0.03;

    public static SwitchEvent Noticed(SwitchEvent found, Line line)
    {
        var origin = line.IndexOf(found.Station);
        var isAlone = !found.Flags.Contains(EventFlag.Overlapped) && !found.Flags.Contains(EventFlag.Truncated);
        if (!isAlone || ChangeAt(origin) is not { } own || Math.Abs(own) < LeastChangeShare * found.Meters[origin].FlowBeforeM3h)
        {
            return found;
        }

        // Tanks lie just upstream of their station's meter, so that is the first still one downstream, and the last moving one upstream.
        var seen = Enumerable.Range(0, found.Meters.Count).Where(i => ChangeAt(i) is not null).ToList();
        var moving = seen.FindAll(i => ChangeAt(i) / own > StillShare);
        List<int> tanks = [];
        if (moving[^1] < seen[^1])
        {
            tanks.Add(seen.Find(i => i > moving[^1]));
        }

        if (moving[0] > seen[0])
        {
            tanks.Add(moving[0]);
        }

        return tanks is [] ? found : found with
        {
            Flags = [.. found.Flags.Union([EventFlag.Uncertain]).Order()],
            Warnings = found.Warnings.Messages().Concat(tanks.Select(i => BuiltText.WaveStopped(line.Stations[i].Id))).AsSentences(),
        };

        double? ChangeAt(int station) =>
            found.Meters[station] is { FlowBeforeM3h: > 0 } meter ? meter.FlowAfterM3h - meter.FlowBeforeM3h : null;
    }
}
