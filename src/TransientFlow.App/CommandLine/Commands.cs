using System.CommandLine;
using System.Reflection;

namespace TransientFlow.App.CommandLine;

/// <summary>The top-level commands: every static class here whose parameterless <c>Create</c> returns one.</summary>
internal static class Commands
{
    public static RootCommand Root()
    {
        var root = new RootCommand("Finds pump switches in pipeline flow data and averages the throughput over each transient.");
        var factories = typeof(Commands).Assembly.GetTypes()
            .Select(type => type.GetMethod("Create", BindingFlags.Public | BindingFlags.Static, []))
            .Where(method => method?.ReturnType == typeof(Command));
        foreach (var factory in factories)
        {
            root.Add((Command)factory!.Invoke(null, null)!);
        }

        return root;
    }
}
