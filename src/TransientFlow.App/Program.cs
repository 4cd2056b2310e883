using System.Text;
using TransientFlow.App.Commands;

var profile = StartProfile.Use(args);

// Nearly every command needs the time zones. They load on another core while the arguments are parsed.
_ = Task.Run(() => DateTimeZoneProviders.Tzdb);

try
{
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
}
catch (IOException)
{
    // A Windows service has no console whose encoding could be set.
}

var status = await Cli.RunAsync(args, Console.Out, Console.Error);
profile?.Finish(succeeded: status == 0);
return status;
