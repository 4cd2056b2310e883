using System.CommandLine;

namespace TransientFlow.App.CommandLine;

internal static class Commands
{
    public static RootCommand Root() => new("Finds pump switches in pipeline flow data and averages the throughput over each transient.")
    {
        Demo.DemoCommand.Create(),
        Analyze.AnalyzeCommand.Create(),
        Inspect.InspectCommand.Create(),
        Average.AverageCommand.Create(),
        Refit.RefitCommand.Create(),
        Forecast.ForecastCommand.Create(),
        Simulate.SimulateCommand.Create(),
        SteadyState.SteadyStateCommand.Create(),
        Calc.CalcCommand.Create(),
        Serve.ServeCommand.Create(),
        Nightly.ReportCommand.Create(),
        Access.AccountCommand.Create(),
        Access.TokenCommand.Create(),
        Backup.BackupCommand.Create(),
        Backup.RestoreCommand.Create(),
        Monitoring.HealthCommand.Create(),
    };
}
