using BenchmarkDotNet.Attributes;
using TransientFlow.Analysis.Lines;
using TransientFlow.Import;
using TransientFlow.Import.Lines;

namespace TransientFlow.Benchmarks.Reading;

/// <summary>The time to read one sample, from a file on disk to batches in time order, for each form of export.</summary>
[MemoryDiagnoser]
public class ReadingBenchmarks
{
    private const int Days = 5;
    private const int Samples = 5 * Days * Exports.RowsADay;

    private static readonly Line Line = LineFile.Parse(
        $"id: trunk\ntimeZone: Europe/Kyiv\nstations: [{string.Join(", ", Exports.Tags.Select((tag, i) => $"{{ id: {tag}, km: {i} }}"))}]",
        "line.yaml");

    private readonly List<double> processorNs = [];
    private string path = "";

    [ParamsAllValues]
    public ExportForm Form { get; set; }

    /// <summary>The slow forms are also slow to write, so their one day is read again and again.</summary>
    private int DaysInFile => Form is ExportForm.Workbook or ExportForm.LineProtocol ? 1 : Days;

    [GlobalSetup]
    public void Write() => Exports.Write(Form, DaysInFile, path = Path.GetTempFileName());

    /// <summary>Unlike the time on the clock, processor time counts every thread and none of the machine's other work.</summary>
    [GlobalCleanup]
    public void Report()
    {
        Console.WriteLine($"// {Form}: {processorNs.Min():F0} ns of processor time a sample, at best");
        File.Delete(path);
    }

    [Benchmark(OperationsPerInvoke = Samples)]
    public void Sample()
    {
        var before = Environment.CpuUsage.TotalTime;
        for (var day = 0; day < Days; day += DaysInFile)
        {
            using var reader = new SampleReader(SampleSource.Of(path), Line);
            var count = reader.Stream(batches => batches.Sum(batch => batch.Count));
            if (count != Samples / Days * DaysInFile || reader.Warnings.Count > 0)
            {
                throw new InvalidOperationException($"{Form} gave {count} samples. {string.Join(' ', reader.Warnings)}");
            }
        }

        processorNs.Add((Environment.CpuUsage.TotalTime - before).TotalNanoseconds / Samples);
    }
}
