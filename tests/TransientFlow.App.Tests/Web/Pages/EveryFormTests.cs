using System.Reflection;
using System.Text.RegularExpressions;
using TransientFlow.App.Service.Alarms;
using TransientFlow.App.Web.Pages.Forms;

namespace TransientFlow.App.Tests.Web.Pages;

/// <summary>These walk all pages, and fail for a new form that leaves out a rule of docs/pages.md.</summary>
public sealed class EveryFormTests
{
    [Fact]
    public async Task Every_handler_of_a_post_is_an_act_or_is_known_to_change_nothing()
    {
        await using var service = await SharedService.WithLineAsync();
        string[] changeNothing =
        [
            "AddLinePage.OnPostDraftAsync", "DeletePeriodPage.OnPostAsync", "EventListPage.OnPost", "RefitPage.OnPostAsync",
            "UploadPage.OnPostAsync",
        ];

        var unguarded = EveryPage.Of(service).Where(page => page.ViewEnginePath.Split('/')[1] is not ("Calc" or "Session"))
            .SelectMany(page => page.HandlerMethods).Where(handler => handler.HttpMethod == "Post").Select(handler => handler.MethodInfo)
            .Where(method => method.GetCustomAttribute<ActAttribute>() is null);

        Assert.Equal(changeNothing, unguarded.Select(method => $"{method.DeclaringType.Name}.{method.Name}").Distinct().Order());
    }

    [Fact]
    public async Task Each_form_that_could_overwrite_a_colleague_asks_first()
    {
        await using var service = await ControlRoom.SharedAsync();
        await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", "time,PS1\n2025-02-28 07:59,1000\n"));
        var id = (await service.GetJsonAsync($"{service.Api}/events")).Items("events")[0].Text("id");
        const string Switch = "station=PS2&kind=start&onset=2025-03-10T08:30";
        (string Page, string Theirs, string Mine, string Told)[] forms =
        [
            ("coefficients?handler=Activate&station=PS2&kind=start", "version=published", "version=none", "local activated"),
            ("plan", "day=2025-03-11&amount=9000", "day=2025-03-11&amount=8000", "was set to 9000"),
            ("pumps", "pumps=1&pumps=0&pumps=1", "pumps=1&pumps=1&pumps=1", "The running pumps were set to"),
            ("books?month=2025-02", "reason=signed", "reopen=true&reason=late", "February 2025 closed (local"),
            ($"correct/{id}", $"{Switch}&reason=trip", $"{Switch}&reason=planned", "By local"),
        ];

        foreach (var (page, theirs, mine, told) in forms)
        {
            var address = $"{service.Pages}/{page}";
            var stale = await ShownForm.OfAsync(service, address);
            Assert.Equal(302, await (await ShownForm.OfAsync(service, address)).SendAsync(theirs).StatusAsync());

            var question = await stale.SendAsync(mine).TextAsync();

            Assert.Contains(told, question);
            Assert.Equal(302, await ShownForm.In(question, service, address).SendAsync(mine).StatusAsync());
        }
    }

    [Fact]
    public async Task A_stale_list_of_alarms_asks_before_it_ends_a_colleague_s_shelving()
    {
        await using var service = await SharedService.WithLineAsync(ControlRoom.Yaml);
        await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", "time,PS1\n2025-03-10 09:00,1000\n"));
        await Calls.AnalysedAsync(service);
        var (address, alarms) = ($"{service.Pages}/alarms", $"{service.Api}/alarms");
        await service.Get<AlarmWatch>().LookNowAsync(Calls.Cancellation);
        var id = (await service.GetJsonAsync(alarms)).Items("alarms").First(alarm => alarm.Text("kind") == "no-data").Text("id");
        var stale = await ShownForm.OfAsync(service, address);
        await (await ShownForm.OfAsync(service, address)).SendAsync($"id={id}&order=shelve&minutes=60&reason=repair");

        var question = await stale.SendAsync($"id={id}&order=unshelve").TextAsync();

        Assert.Matches("(?s)id=\"question\".*local.*repair", question);
        Assert.Single((await service.GetJsonAsync($"{alarms}?handling=shelved")).Items("alarms"));
        Assert.Equal(302, await stale.SendAsync($"id={id}&order=acknowledge").StatusAsync());
        Assert.Equal(302, await ShownForm.In(question, service, address).SendAsync($"id={id}&order=unshelve").StatusAsync());
        Assert.Contains("unshelve", (await service.GetJsonAsync(alarms)).ToString());
    }

    [Fact]
    public async Task A_stale_schedule_asks_about_what_a_colleague_has_put_in_force()
    {
        await using var service = await SharedService.WithLineAsync(ControlRoom.Yaml);
        var (mine, theirs, third) = (await DraftAsync(), await DraftAsync(), await DraftAsync());
        var (staleMine, staleTheirs, staleThird) = (await OpenAsync(mine), await OpenAsync(theirs), await OpenAsync(third));
        await service.JsonAsync(await service.PostAsync($"{service.Api}/schedules/{theirs}/accept"));
        var beforeMine = await OpenAsync(theirs);

        Assert.Contains("was accepted (local", await staleTheirs.SendAsync("accept=false").TextAsync());
        var question = await staleMine.SendAsync("accept=true").TextAsync();
        Assert.Contains("was accepted (local", question);
        Assert.Equal("draft", await StateAsync(mine));
        Assert.Equal(302, await ShownForm.In(question, service, Address(mine)).SendAsync("accept=true").StatusAsync());
        Assert.Equal("accepted", await StateAsync(mine));

        // The one that gave way is neither withdrawn unasked nor accepted again, and one that was withdrawn stands in nobody's way.
        Assert.Contains("was accepted (local", await beforeMine.SendAsync("accept=false").TextAsync());
        Assert.Contains("cannot be accepted again", await staleTheirs.SendAsync("accept=true").TextAsync());
        Assert.Equal(302, await (await OpenAsync(mine)).SendAsync("accept=false").StatusAsync());
        Assert.Equal(302, await staleThird.SendAsync("accept=true").StatusAsync());

        string Address(string id) => $"{service.Pages}/plan/schedules/{id}";

        Task<ShownForm> OpenAsync(string id) => ShownForm.OfAsync(service, Address(id));

        async Task<string> StateAsync(string id) => (await service.GetJsonAsync($"{service.Api}/schedules/{id}")).Text("state");

        async Task<string> DraftAsync() => (await service.JsonAsync(await service.PostAsync(
            $"{service.Api}/schedules", "from: 2025-03-11T08:00\nto: 2025-03-11T10:00\nrunning: PS1=1,PS3=1\nvolumeM3: 2900"))).Text("id");
    }

    [Fact]
    public async Task An_archived_line_offers_only_the_forms_that_it_takes()
    {
        await using var service = await ControlRoom.SharedAsync();
        await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", "time,PS1\n2025-03-10 07:59,1000\n"));
        await service.SendAsync(HttpMethod.Put, $"{service.Api}/archived", null);
        List<string> offering = [];

        foreach (var address in await EveryPage.OfLineAsync(service))
        {
            var main = (await service.GetAsync(address).TextAsync()).Split("<main")[^1];
            var forms = Regex.Matches(main, """<form[^>]* method="post".*?</form>""", RegexOptions.Singleline);
            Assert.All(forms, form => Assert.Contains(FormStamp.Field, form.Value));
            offering.AddRange(forms.Take(1).Select(_ => Regex.Replace(address[(service.Pages.Length + 1)..], @"\?.*|(?<=events/).*", "")));
        }

        // Its history can still be reviewed, fitted and reported.
        string[] taken =
        [
            "alarms", "calibration", "coefficients", "coefficients/refit", "events", "events/", "history/line", "reports", "setup", "trend",
        ];
        Assert.Empty(offering.Except(taken));
        Assert.Contains("history/line", offering);
    }
}
