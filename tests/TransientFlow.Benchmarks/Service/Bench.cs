using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.Samples;
using TransientFlow.App.Service.Configuration;
using TransientFlow.App.Service.Lines;
using TransientFlow.App.Web.Hosting;
using TransientFlow.Storage.Lines;
using TransientFlow.Storage.Samples;

namespace TransientFlow.Benchmarks.Service;

/// <summary>The whole service on the embedded store, in this process and a temporary folder.</summary>
internal sealed class Bench(WebApplication app, DirectoryInfo folder) : IAsyncDisposable
{
    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.First()) };

    public IReadOnlyList<Line> Lines => Get<LineCatalog>().All;

    public static async Task<Bench> StartAsync(int lines)
    {
        var folder = Directory.CreateTempSubdirectory("transientflow-");
        var files = Enumerable.Range(0, lines)
            .Select(i => (Id: $"line-{i:000}", Path: Path.Combine(folder.FullName, $"{i}.yaml"))).ToList();
        files.ForEach(file => File.WriteAllText(file.Path, Trunk.Yaml(file.Id)));
        var options = new ServiceOptions(folder.FullName)
        {
            Urls = "http://127.0.0.1:0",
            LineFiles = files.ConvertAll(file => file.Path),
            Isolated = true,
            Settings = new Dictionary<string, string?> { ["Logging:LogLevel:Default"] = "Warning" },
        };
        return new Bench(await ServiceHost.StartAsync(options), folder);
    }

    /// <param name="namesLine">False leaves the line to the request, so that one body serves many.</param>
    public static byte[] LineProtocol(Recording samples, bool namesLine = true)
    {
        var body = new StringBuilder();
        var lineTag = namesLine ? $",line={samples.Line.Id}" : "";
        foreach (var (channel, series) in samples.Line.Channels.Zip(samples.Channels))
        {
            var key = $"{(channel.IsPressure ? "pressure" : "flow")}{lineTag},station={channel.Key}";
            for (var i = 0; i < series.Count; i++)
            {
                body.Append(CultureInfo.InvariantCulture, $"{key} value={series.Values[i]} {series.TimesMs[i]}\n");
            }
        }

        return Encoding.UTF8.GetBytes(body.ToString());
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    public async Task PostAsync(byte[] lineProtocol)
    {
        using var response = await Http.PostAsync("/write?precision=ms", new ByteArrayContent(lineProtocol));
        response.EnsureSuccessStatusCode();
    }

    public Task WriteAsync(Recording samples) => Get<SampleWriter>().WriteAsync(samples);

    /// <summary>Waits until nothing is left to analyse.</summary>
    public async Task SettleAsync()
    {
        while ((await Get<LineStates>().ReadAsync(Lines))
            .Any(state => state.Error is null ? state.Lag is not null : throw new InvalidOperationException(state.Error)))
        {
            await Task.Delay(20);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
