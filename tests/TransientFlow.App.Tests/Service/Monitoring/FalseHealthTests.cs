using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using TransientFlow.Storage.Schema;
using TransientFlow.Testing;
using static TransientFlow.App.Tests.Fixtures.Calls;

namespace TransientFlow.App.Tests.Service.Monitoring;

public sealed class FalseHealthTests(InfluxServer influx)
{
    [Fact]
    public async Task A_full_store_is_not_ready_until_it_has_room_again()
    {
        await using var service = await TestService.StartAsync();

        // With a limit on its pages, SQLite fails as it does on a full disk. The limit belongs to a connection.
        var pages = 1;
        using var listening = DiagnosticListener.AllListeners.Subscribe(
            new OnOpen(service.DataFolder, () => $"PRAGMA max_page_count = {pages}"));
        await service.PostAsync("/write?precision=s", Points(20_000)).ProblemAsync(503);

        await AssertUnhealthyAsync(service, "disk is full");
        pages = 1_000_000;
        await service.ReadyAsync();
        await service.LoggedAsync("Using the stores works again");
    }

    [Fact]
    public async Task A_damaged_page_of_samples_is_found_though_nothing_reads_it()
    {
        await using var service = await TestService.StartAsync(settings: new() { ["Reports:Nightly"] = "false" });
        await service.PostAsync("/write?precision=s", Points(20_000));
        await service.AnalysedAsync();
        await using var db = service.Get<Database>().Open();
        var block = await db.Blocks.OrderBy(row => row.Id).Skip(40).Select(row => row.Data).FirstAsync(Cancellation);

        await service.RestartAsync(options =>
        {
            var path = Path.Combine(options.DataFolder, Database.FileName);
            Assert.False(File.Exists($"{path}-wal"), "A service that has stopped leaves all in one file.");
            var bytes = File.ReadAllBytes(path);
            bytes.AsSpan(bytes.AsSpan().LastIndexOf(block) / 4096 * 4096, 4096).Fill(0xFF);
            File.WriteAllBytes(path, bytes);
            return options;
        });

        await AssertUnhealthyAsync(service, "restore a backup");
    }

    [Fact]
    public async Task An_analysis_whose_reads_fail_shows_everywhere()
    {
        await using var service = await TestService.StartAsync(settings: new() { ["Reports:Nightly"] = "false" });
        await service.PostAsync("/write?precision=s", Points(2000));
        await service.AnalysedAsync();
        await service.Get<Database>().WriteAsync(
            db => db.Database.ExecuteSqlRawAsync("UPDATE Blocks SET Data = x'09' WHERE Id = (SELECT MIN(Id) FROM Blocks)"), Cancellation);
        await service.RestartAsync();

        await service.PostAsync($"{Main}/reanalysis");

        await AssertUnhealthyAsync(service, "damaged");
        await service.UntilAsync(
            async () => (await service.GetAsync("/metrics").TextAsync()).Contains("analysis_failing{line=\"main\"} 1"));
    }

    [Fact]
    public async Task A_start_on_other_or_emptied_stores_is_refused_with_the_remedy()
    {
        await using var service = await ControlRoom.StartAsync(
            settings: new() { ["Storage:Influx:Url"] = influx.Url, ["Storage:Influx:Database"] = await influx.NewDatabaseAsync() });
        async Task<string> RefusalAsync(Dictionary<string, string> settings) =>
            (await Assert.ThrowsAsync<InputException>(() => service.RestartAsync(options => options with { Settings = settings }))).Message;

        Assert.Matches("kept in InfluxDB.*Check Storage:Influx", await RefusalAsync([]));
        Assert.Contains("keeps its records in SQLite", await RefusalAsync(new() { ["Storage:Postgres"] = "Host=127.0.0.1;Port=1" }));

        await service.RestartAsync(options => options with { Settings = new Dictionary<string, string>(), AcceptLostSamples = true });
        await service.PostAsync("/write?precision=s", $"flow,station=PS1 value=1 {Morning}");
        await service.AnalysedAsync();
        Assert.Equal(2, (await service.GetJsonAsync($"{Main}/events")).Items("events").Length);

        var emptied = await Assert.ThrowsAsync<InputException>(() => service.RestartAsync(options =>
        {
            File.WriteAllBytes(Path.Combine(options.DataFolder, Database.FileName), []);
            return options;
        }));
        Assert.Contains("is empty or missing", emptied.Message);
    }

    private static string Points(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"flow,station=PS1 value={1000 + Math.Sin(i)} {Morning + i}\n"));

    private static async Task AssertUnhealthyAsync(TestService service, string reason)
    {
        await service.UntilAsync(async () => await service.GetAsync("/health/ready").StatusAsync() == 503);
        await service.UntilAsync(
            () => Task.FromResult(service.Log.Any(line => line.Contains("Using the stores failed") && line.Contains(reason))));
        Assert.Equal(503, await service.GetAsync("/health/ready").StatusAsync());
        Assert.Matches(@"transientflow_stores_up\S* 0", await service.GetAsync("/metrics").TextAsync());
        Assert.Contains(reason, await service.GetAsync("/").TextAsync());
    }

    /// <summary>Runs a statement on each connection that is opened to a folder's store.</summary>
    private sealed class OnOpen(
        string folder, Func<string> statement) : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object>>
    {
        public void OnNext(DiagnosticListener value)
        {
            if (value.Name == DbLoggerCategory.Name)
            {
                value.Subscribe(this, name => name == RelationalEventId.ConnectionOpened.Name);
            }
        }

        public void OnNext(KeyValuePair<string, object> value)
        {
            if (value.Value is ConnectionEndEventData { Connection: var connection } && value.Key == RelationalEventId.ConnectionOpened.Name
                && connection.ConnectionString.Contains(folder))
            {
                using var command = connection.CreateCommand();
                command.CommandText = statement();
                command.ExecuteNonQuery();
            }
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }
    }
}
