using System.ComponentModel;
using System.Diagnostics;

namespace TransientFlow.Benchmarks.Releases;

/// <summary>What one whole process took.</summary>
internal sealed record TimedRun(double Seconds, double PeakMb)
{
    /// <summary>Null if the program is missing or fails.</summary>
    public static TimedRun? Of(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        var watch = Stopwatch.StartNew();
        try
        {
            using var process = Process.Start(start)!;
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
            var peak = 0L;
            while (!process.WaitForExit(50))
            {
                peak = Math.Max(peak, PeakOf(process));
            }

            return process.ExitCode == 0 ? new TimedRun(watch.Elapsed.TotalSeconds, peak / 1e6) : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The median run of each command. They take turns, so that a change in the machine's speed falls on all alike.</summary>
    public static TimedRun?[] InTurns(int rounds, params string[][] commands)
    {
        var runs = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, Of)).ToList();
        return [.. commands.Select((_, i) => runs.Select(round => round[i]).OrderBy(run => run?.Seconds).ElementAt(rounds / 2))];
    }

    public override string ToString() => $"{Seconds:0.00} s, {PeakMb:0} MB";

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
