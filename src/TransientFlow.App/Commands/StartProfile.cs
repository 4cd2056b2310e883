using System.Runtime;

namespace TransientFlow.App.Commands;

/// <summary>
/// Most of a short command's time goes to compiling. The runtime notes what one run compiled, and the next compiles that on another core.
/// </summary>
internal static class StartProfile
{
    /// <summary>The notes are a cache. A run that cannot read or write them is only slower.</summary>
    public static void Use(string[] args)
    {
        if (args is not [("analyze" or "inspect" or "calc" or "report" or "simulate" or "forecast" or "refit") and var command, ..]
            || CacheFolder() is not { } cache)
        {
            return;
        }

        try
        {
            ProfileOptimization.SetProfileRoot(Directory.CreateDirectory(Path.Combine(cache, "transientflow")).FullName);
            ProfileOptimization.StartProfile($"{command}.jit");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // As under a service account without a home.
        }
    }

    private static string? CacheFolder() =>
        OperatingSystem.IsWindows() ? Environment.GetEnvironmentVariable("LOCALAPPDATA")
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
        : Environment.GetEnvironmentVariable("HOME") is { Length: > 0 } home ? Path.Combine(home, ".cache")
        : null;
}
