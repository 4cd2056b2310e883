using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using NodaTime;
using TransientFlow.Analysis;
using TransientFlow.Analysis.Planning;
using TransientFlow.App.Service.Lines;
using TransientFlow.App.Service.Nightly;
using TransientFlow.App.Tests.Service.Books;
using TransientFlow.Reports;
using TransientFlow.Storage.Archive;
using TransientFlow.Storage.Schedules;
using UglyToad.PdfPig;
using static TransientFlow.App.Tests.Fixtures.Calls;

namespace TransientFlow.App.Tests.Web.Pages;

/// <summary>The line file says 870 kg/m³, a schedule is made for 850 and the books measure 820, so each tonnage shows its source.</summary>
public sealed partial class TonnesTests
{
    /// <summary>What is a volume by definition, as its text reads with the spaces taken out.</summary>
    private static readonly string[] Permitted =
    [
        "kg/m³", @"Booked,tVolume,m³", "ToVolume,m³Who", @"Volumeofthepipe\d+m³", @"\dm³/h\([\d.]+t/h\)", "Kishowfast.*?sincethestage",
    ];

    [Fact]
    public async Task A_line_in_tonnes_gives_each_amount_in_its_own_tonnes_on_every_page_and_in_every_report()
    {
        await using var service = await ControlRoom.SharedAsync($"{ControlRoom.Yaml}displayUnit: t/h");
        var measuring = service.Get<LineCatalog>().TextOf(service.Line.Id).Replace("km: 294", "km: 294, densityTag: DT");
        await service.Get<LineCatalog>().SaveAsync(measuring, "line", "olena", Cancellation);
        await CloseFebruaryAsync(service);
        var id = await FollowScheduleAsync(service);
        var day = await service.ReportAsync("2025-03-10");
        var switched = day.Items("events")[0];

        var texts = await ReadAllAsync(service, id);

        var mentions =
            from text in texts
            where !text.Key.EndsWith("setup", StringComparison.Ordinal) && !text.Key.EndsWith("tickets", StringComparison.Ordinal)
            from found in Regex.Matches(Regex.Replace(text.Value, string.Join('|', Permitted), ""), ".{0,60}m³")
            select $"{text.Key}: {found.Value}";
        Assert.False(mentions.Any(), string.Join('\n', mentions));

        var end = day.Items("stations")[^1];
        Assert.Equal(0.82, end.BookedT() / end.BookedM3(), 1e-6);
        Assert.Contains($"END294{Figure(end.BookedT())}", texts["2025-03-10.html"]);
        Assert.Contains($"MassatEND{Figure(end.BookedT())}t", texts["2025-03-10.mail"].Replace(":", ""));
        Assert.Contains("themassatEND", texts["2025-02-28.html"]);

        var window = Regex.Match(texts[$"events/{switched.Text("id")}"], @"Massinthewindow([\d.]+)").Groups[1].Value;
        Assert.Equal(switched.GetProperty("oil").Number("massT").Value, double.Parse(window, CultureInfo.InvariantCulture), 0.5);
        Assert.Contains($"{Figure(switched.Number("flowBeforeM3h"))}m³/h(", texts[$"events/{switched.Text("id")}"]);

        var tracked = (await service.GetJsonAsync($"{service.Api}/schedules/{id}/tracking")).Items("volumes")[^1];
        var (plannedT, bookedT) = (0.85 * tracked.Number("plannedM3").Value, 0.82 * tracked.Number("bookedM3").Value);
        Assert.Contains("delivers76500t", texts["order"]);
        Assert.Contains($"Planned{Figure(plannedT)}t", texts[$"plan/schedules/{id}"]);
        Assert.Contains($"Booked{Figure(bookedT)}t", texts[$"plan/schedules/{id}"]);

        var again = await service.GetAsync($"{service.Pages}/plan/schedules/new?replan={id}").TextAsync();
        var rest = double.Parse(Regex.Match(again, """name="amount"[^>]* value="(\d+)""").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(rest, 76_500 - bookedT - 1500, 76_500 - bookedT);
    }

    private static string Figure(double? value) => Unseen().Replace(Display.Number(value), "");

    /// <summary>Its last day gets a ticket, a second revision and, once the month is closed, an adjustment.</summary>
    private static async Task CloseFebruaryAsync(TestService service)
    {
        var noon = ControlRoom.At(12, 0) - Duration.FromDays(10);
        await StoreAsync("time,PS1,END\n" + string.Concat(Enumerable.Range(10, 20).Select(at => $"2025-02-28 09:{at},10{at},10{at}\n")));
        await StoreAsync("time,DT\n2025-02-28 09:00,820\n2025-03-09 12:00,820\n2025-03-10 07:00,820\n");
        await service.ReportAsync("2025-02-28");
        await service.JsonAsync(await service.TicketAsync("END", noon, noon + Duration.FromHours(1), 900));
        await service.JsonAsync(await service.PostJsonAsync($"{service.Api}/reports/2025-02/close", new { reason = "signed" }));
        await StoreAsync("time,PS1\n2025-02-28 09:30,1030\n");

        async Task StoreAsync(string csv)
        {
            await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", csv));
            await Calls.AnalysedAsync(service);
        }
    }

    /// <summary>The shared clock cannot be moved, so a schedule that asks too much is made for tomorrow and stored a day earlier.</summary>
    private static async Task<string> FollowScheduleAsync(TestService service)
    {
        const string Request = "from: 2025-03-11T08:00\nto: 2025-03-11T23:00\nrunning: PS1=1,PS3=1\nvolumeM3: 90000";
        var draft = await service.JsonAsync(await service.PostAsync($"{service.Api}/schedules", Request));
        var store = service.Get<ScheduleStore>();
        var made = (await store.FindAsync(service.Line.Id, draft.Text("id"), Cancellation)).Schedule;
        var json = JsonSerializer.Serialize(made, AnalysisJson.Options).Replace("2025-03-11T", "2025-03-10T");
        var today = JsonSerializer.Deserialize<Schedule>(json, AnalysisJson.Options) with
        {
            MassT = 0.85 * made.VolumeM3,
            Warnings = made.Warnings,
        };
        var id = await store.BeginAsync(service.Line.Id, new Interval(today.From, today.To), "olena", Cancellation);
        await store.FinishAsync(id, today);
        await store.AcceptAsync(service.Line.Id, await store.FindAsync(service.Line.Id, id, Cancellation), "olena", Cancellation);
        return id;
    }

    /// <summary>The text of each page, report, mail and order. A page's charts are in it as their JSON.</summary>
    private static async Task<Dictionary<string, string>> ReadAllAsync(TestService service, string scheduleId)
    {
        Dictionary<string, string> texts = [];
        foreach (var address in (await EveryPage.OfLineAsync(service)).Append($"{service.Pages}/plan/schedules/{scheduleId}"))
        {
            texts[address[(service.Pages.Length + 1)..]] = await service.GetAsync(address).TextAsync();
        }

        foreach (var period in new[] { "2025-02", "2025-02-28", "2025-03-10" })
        {
            texts[$"{period}.html"] = await service.Http.GetStringAsync($"{service.Api}/reports/{period}?format=html", Cancellation);
            texts[$"{period}.pdf"] = await PdfAsync($"reports/{period}?format=pdf");
            var revisions = await service.Get<ReportArchive>().RevisionsAsync(service.Line.Id, period, Cancellation);
            texts[$"{period}.mail"] = ReportHeadline.Of(revisions[0]).Text;
        }

        texts["order"] = await PdfAsync($"schedules/{scheduleId}/order");
        texts["shift"] = await PdfAsync($"schedules/{scheduleId}/order?shift=2025-03-10T12:00");
        return texts.ToDictionary(text => text.Key, text => Unseen().Replace(WebUtility.HtmlDecode(Regex.Replace(
            text.Value, @"\\u00B3", "³", RegexOptions.IgnoreCase)), ""));

        async Task<string> PdfAsync(string route)
        {
            using var pdf = PdfDocument.Open(await service.Http.GetByteArrayAsync($"{service.Api}/{route}", Cancellation));
            return string.Concat(pdf.GetPages().Select(page => page.Text));
        }
    }

    /// <summary>Spaces, tags, and the choice of m³ in a list of units.</summary>
    [GeneratedRegex(@"<option\b.*?</option>|<[^>]*>|\s")]
    private static partial Regex Unseen();
}
