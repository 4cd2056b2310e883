using System.Runtime;

namespace TransientFlow.App.Commands;

/// <summary>
/// Much of a short command's time goes to compiling. The runtime notes what one run compiled, and the next compiles that on another core.
/// The notes are a cache, so a run that cannot read or write them is only slower.
/// </summary>
/// <remarks>
/// The runtime rewrites its note at every exit, which takes a tenth of a short run. It is therefore given a copy in a folder of its own,
/// and the folder is taken away unless a new note is due.
/// </remarks>
internal sealed class StartProfile(FileInfo note, DirectoryInfo scratch)
{
    private static readonly TimeSpan KeptFor = TimeSpan.FromHours(1);

    private string Copy => Path.Combine(scratch.FullName, note.Name);

    /// <summary>Null if there is no new note to keep after this run.</summary>
    public static StartProfile? Use(string[] args)
    {
        if (args is not [("analyze" or "inspect" or "calc" or "report" or "simulate" or "forecast" or "refit") and var command, ..]
            || args[^1] is "--help" or "-h" || CacheFolder() is not { } cache)
        {
            return null;
        }

        try
        {
            var build = typeof(StartProfile).Module.ModuleVersionId;
            var note = new FileInfo(Path.Combine(cache, "transientflow", $"{command}-{build:N}.jit"));
            return new StartProfile(note, Directory.CreateDirectory($"{note.FullName}.{Environment.ProcessId}")).Started();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // As under a service account without a home.
            return null;
        }
    }

    /// <summary>A run that failed did too little to be worth a note.</summary>
    public void Finish(bool succeeded)
    {
        try
        {
            ProfileOptimization.StartProfile(null);

            // With a single core, the runtime takes no notes.
            if (succeeded && File.Exists(Copy))
            {
                File.Move(Copy, note.FullName, overwrite: true);
            }

            scratch.Delete(recursive: true);
            ForgetOld(note.Directory!);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another run is tidying the same folder.
        }
    }

    /// <summary>Other builds leave their notes behind, and a killed run its folder.</summary>
    private static void ForgetOld(DirectoryInfo notes)
    {
        foreach (var old in notes.EnumerateFileSystemInfos("*.jit*").Where(entry => AgeOf(entry) > 24 * KeptFor))
        {
            Array.ForEach((old as DirectoryInfo)?.GetFiles() ?? [], file => file.Delete());
            old.Delete();
        }
    }

    private static TimeSpan AgeOf(FileSystemInfo entry) => DateTime.UtcNow - entry.LastWriteTimeUtc;

    private static string? CacheFolder() =>
        OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable("LOCALAPPDATA")
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
        : Environment.GetEnvironmentVariable("HOME") is { Length: > 0 } home ? Path.Combine(home, ".cache")
        : null;

    private StartProfile? Started()
    {
        if (note.Exists)
        {
            note.CopyTo(Copy, overwrite: true);
        }

        ProfileOptimization.SetProfileRoot(scratch.FullName);
        ProfileOptimization.StartProfile(note.Name);
        if (!note.Exists || AgeOf(note) > KeptFor)
        {
            return this;
        }

        scratch.Delete(recursive: true);
        return null;
    }
}
