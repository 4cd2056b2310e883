using System.CommandLine;
using System.Globalization;
using TransientFlow.Analysis.Lines;
using TransientFlow.Analysis.SteadyState;
using TransientFlow.App.CommandLine;
using TransientFlow.Import.Lines;
using TransientFlow.Reports;

namespace TransientFlow.App.SteadyState;

internal static class SteadyStateCommand
{
    public static Command Create()
    {
        var line = new Option<string>("--line") { Description = "A line file with hydraulics", Required = true };
        var running = new Option<string>("--running") { Description = "Solve for these pumps, as PS1=1,PS3=1 or none" };
        var observed = new Option<string[]>("--observed") { Description = "Calibrate on a flow in m3/h, as PS1=1,PS3=1:1130; repeatable" };
        var format = Terminal.FormatOption();
        var command = new Command("steady-state", "Solve a line's operating point, or calibrate its friction.") { line, running, observed, format };
        command.SetAction(parsed =>
        {
            var (terminal, described) = (new Terminal(parsed), LineFile.Read(parsed.GetRequiredValue(line)));
            switch (parsed.GetValue(running), parsed.GetValue(observed) ?? [])
            {
                case ({ } pumps, []):
                    Print(terminal, parsed.GetValue(format), OperatingPoint.Solve(RunningPumps.Parse(described, pumps)));
                    break;
                case (null, [_, ..] flows):
                    Print(terminal, parsed.GetValue(format), FrictionCalibration.Of(described, [.. flows.Select(f => Parse(described, f))]));
                    break;
                default:
                    throw new InputException("Give either --running, to solve the operating point, or --observed, to calibrate the friction.");
            }
        });
        return command;
    }

    private static SteadyObservation Parse(Line line, string text) =>
        text.LastIndexOf(':') is > 0 and var colon && double.TryParse(text[(colon + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out var flow)
            ? new SteadyObservation(RunningPumps.Parse(line, text[..colon]), flow)
            : throw new InputException($"--observed: '{text}' is not an observation. Write pumps:flow in m3/h, as in PS1=1,PS3=1:1130.");

    private static void Print(Terminal terminal, OutputFormat format, OperatingPoint point)
    {
        point.Warnings.ToList().ForEach(terminal.Warn);
        switch (format)
        {
            case OutputFormat.Json:
                terminal.WriteJson(point);
                break;
            case OutputFormat.Csv:
                CsvText.Write(
                    terminal.Output,
                    ["station", "km", "running", "flowM3h", "suctionHeadM", "dischargeHeadM"],
                    point.Stations.Select(s => new object[] { s.Station, s.Km, s.Running, point.FlowM3h, s.SuctionHeadM, s.DischargeHeadM }));
                break;
            default:
                terminal.Output.WriteLine($"Steady flow with {point.Running} running: {Display.Flow(point.FlowM3h)}");
                terminal.WriteTable(
                    ["Station", ">km", ">Pumps", ">Head before, m", ">Head after, m"],
                    point.Stations.Select(s => new[]
                    {
                        s.Station, Display.Fixed(s.Km, 1), $"{s.Running}", Display.Fixed(s.SuctionHeadM, 1), Display.Fixed(s.DischargeHeadM, 1),
                    }));
                break;
        }
    }

    private static void Print(Terminal terminal, OutputFormat format, FrictionCalibration calibration)
    {
        calibration.Warnings.ToList().ForEach(terminal.Warn);
        switch (format)
        {
            case OutputFormat.Json:
                terminal.WriteJson(calibration);
                break;
            case OutputFormat.Csv:
                CsvText.Write(
                    terminal.Output,
                    ["running", "observedM3h", "presentM3h", "calibratedM3h", "frictionCorrection"],
                    calibration.Points.Select(p => new object[] { p.Running, p.ObservedM3h, p.PresentM3h, p.CalibratedM3h, calibration.FrictionCorrection }));
                break;
            default:
                terminal.Output.WriteLine($"Put this in the line file: frictionCorrection: {calibration.FrictionCorrection}");
                terminal.WriteTable(
                    ["Running", ">Observed, m³/h", ">Now, m³/h", ">Calibrated, m³/h"],
                    calibration.Points.Select(p => new[]
                    {
                        p.Running, Display.Number(p.ObservedM3h), Display.Number(p.PresentM3h), Display.Number(p.CalibratedM3h),
                    }));
                break;
        }
    }
}
