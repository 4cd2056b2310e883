using BenchmarkDotNet.Attributes;
using TransientFlow.Analysis.Lines;
using TransientFlow.Import;
using TransientFlow.Import.Lines;

namespace TransientFlow.Benchmarks.Reading;

/// <summary>The time to read one sample, from a file on disk to batches in time order, for each form of export.</summary>
[MemoryDiagnoser]
public class ReadingBenchmarks
{
    private const int Samples = 5 * Exports.Rows;

    private static readonly Line Line = LineFile.Parse(
        $"id: trunk\ntimeZone: Europe/Kyiv\nstations: [{string.Join(", ", Exports.Tags.Select((tag, i) => $"{{ id: {tag}, km: {i} }}"))}]",
        "line.yaml");

    private readonly List<double> processorNs = [];
    private string path = "";

    [ParamsAllValues]
    public ExportForm Form { get; set; }

    [GlobalSetup]
    public void Write() => Exports.Write(Form, path = Path.GetTempFileName());

    /// <summary>Unlike the time on the clock, processor time counts every thread and none of the machine's other work.</summary>
    [GlobalCleanup]
    public void Report()
    {
        Console.WriteLine($"// {Form}: {processorNs.Order().ElementAt(processorNs.Count / 2):F0} ns of processor time a sample");
        File.Delete(path);
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Sample()
    {
        var before = Environment.CpuUsage.TotalTime;
        using var reader = new SampleReader(SampleSource.Of(path), Line);
        var count = reader.Stream(batches => batches.Sum(batch => batch.Count));
        processorNs.Add((Environment.CpuUsage.TotalTime - before).TotalNanoseconds / Samples);
        if (count != Samples || reader.Warnings.Count > 0)
        {
            throw new InvalidOperationException($"{Form} gave {count} of {Samples} samples. {string.Join(' ', reader.Warnings)}");
        }
    }
}
