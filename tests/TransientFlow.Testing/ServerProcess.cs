using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Xunit;

namespace TransientFlow.Testing;

/// <summary>A child process with its output kept for the message of a failure.</summary>
public sealed class ServerProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();

    public ServerProcess(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Output
    {
        get
        {
            lock (output)
            {
                return output.ToString();
            }
        }
    }

    /// <summary>Finds a program on PATH or in other folders. Without it the test is skipped or, in CI, fails.</summary>
    public static string Require(string program, string package, params IEnumerable<string> otherFolders)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(otherFolders)
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        var remedy = $"This test needs {program}. On Debian: apt-get install {package}";
        Assert.False(path is null && Environment.GetEnvironmentVariable("CI") == "true", remedy);
        Assert.SkipWhen(path is null, remedy);
        return path!;
    }

    /// <summary>A free loopback port, below those that the system hands out, so that it stays free while its server restarts.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(15_000, 32_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken; try another.
            }
        }
    }

    /// <summary>Waits until the process is ready, and fails if it ends first.</summary>
    public async Task UntilAsync(Func<Task<bool>> ready)
    {
        for (var waited = Stopwatch.StartNew(); !await ready(); await Task.Delay(25))
        {
            Assert.False(
                process.HasExited || waited.Elapsed > TimeSpan.FromMinutes(2), $"{process.StartInfo.FileName} did not start:\n{Output}");
        }
    }

    public async Task SucceedAsync()
    {
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{process.StartInfo.FileName} failed:\n{Output}");
    }

    /// <summary>Kills the process, with no chance to tidy up.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (output)
        {
            output.AppendLine(line.Data);
        }
    }
}
