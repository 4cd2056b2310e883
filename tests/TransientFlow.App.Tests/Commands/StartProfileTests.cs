using System.Diagnostics;
using TransientFlow.Testing;

namespace TransientFlow.App.Tests.Commands;

public sealed class StartProfileTests : IDisposable
{
    private readonly TempFolder cache = new();

    private DirectoryInfo Notes => new(cache.PathOf("transientflow"));

    [Fact]
    public async Task A_note_is_renewed_only_after_an_hour_and_then_what_other_builds_left_is_cleared()
    {
        await CalculateAsync(leastCores: 1);
        var note = Assert.Single(Notes.GetFileSystemInfos());
        var written = note.LastWriteTimeUtc;

        await CalculateAsync(leastCores: 1);
        Assert.Equal(written, Assert.Single(Notes.GetFileSystemInfos()).LastWriteTimeUtc);

        note.LastWriteTimeUtc = written.AddHours(-2);
        File.SetLastWriteTimeUtc(cache.Write("transientflow/calc-other.jit", ""), written.AddDays(-2));
        await CalculateAsync(leastCores: 1);
        Assert.True(Assert.Single(Notes.GetFileSystemInfos()).LastWriteTimeUtc > written);
    }

    [Fact]
    public async Task A_machine_with_too_few_cores_for_notes_is_left_with_nothing()
    {
        await CalculateAsync(leastCores: 1000);

        Assert.Empty(Notes.GetFileSystemInfos());
    }

    public void Dispose() => cache.Dispose();

    /// <param name="leastCores">With fewer than these, the runtime takes no notes.</param>
    private async Task CalculateAsync(int leastCores)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "transientflow.dll"), "calc"]);
        start.Environment["XDG_CACHE_HOME"] = start.Environment["LOCALAPPDATA"] = cache.Path;
        start.Environment["DOTNET_MultiCoreJitMinNumCpus"] = $"{leastCores:x}";
        await using var process = new ServerProcess(start);
        await process.SucceedAsync();
    }
}
