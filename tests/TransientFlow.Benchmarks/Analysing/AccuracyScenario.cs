using System.Globalization;
using TransientFlow.Analysis.Tests.Accuracy;

namespace TransientFlow.Benchmarks.Analysing;

/// <summary>Analyses simulated lines drawn at random, and prints the errors against their truth.</summary>
internal static class AccuracyScenario
{
    /// <param name="args">The number of lines, the first seed, and the conditions to try. All are optional.</param>
    public static void Run(string[] args)
    {
        var (lines, firstSeed) = (Number(0, 200), Number(1, 3001));
        var failures = new List<string>();
        Console.WriteLine("| Data | Missed | False | Incomplete | Onset s | Wave speed % | Model mean % | Measured mean % | Within ± |");
        foreach (var conditions in args.Length > 2 ? args[2..].Select(Enum.Parse<Conditions>) : Enum.GetValues<Conditions>())
        {
            var tally = new Tally(conditions, Enumerable.Range(firstSeed, lines));
            Console.WriteLine(
                $"| {conditions} | {tally.Missed.Count} of {tally.Switches} | {tally.Invented.Count} | {tally.Incomplete.Count} " +
                $"| {Spread(tally.Onset)} | {Spread(tally.WaveSpeed)} | {Spread(tally.Model)} " +
                $"| {Spread(conditions == Conditions.Busy ? tally.Overlapped : tally.Measured)} | {tally.CoveredShare:0 %} |");
            failures.AddRange(tally.Missed.Select(text => $"{conditions}, missed: {text}"));
            failures.AddRange(tally.Invented.Select(text => $"{conditions}, false: {text}"));
            failures.AddRange(tally.Incomplete.Select(text => $"{conditions}, incomplete: {text}"));
            failures.AddRange(tally.FarOff.Select(text => $"{conditions}, far off: {text}"));
        }

        Console.WriteLine("Errors are the median, the 95th percentile and the worst.");
        failures.ForEach(Console.WriteLine);

        int Number(int place, int usual) => args.Length > place ? int.Parse(args[place], CultureInfo.InvariantCulture) : usual;
    }

    private static string Spread(List<double> errors) =>
        errors.Count == 0 ? "" : $"{errors.Quantile(0.5):0.00} / {errors.Quantile(0.95):0.00} / {errors.Max():0.00}";
}
