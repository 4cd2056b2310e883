using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using TransientFlow.App.Service.Access;
using TransientFlow.Storage.Edits;
using TransientFlow.Storage.Events;
using TransientFlow.Storage.Schema;
using static Microsoft.Playwright.Assertions;

namespace TransientFlow.App.Tests.Web.Pages;

/// <summary>What holds for every form, each shown on one or two of them.</summary>
public sealed class FormTests(Chromium chromium)
{
    [Fact]
    public async Task A_double_click_acts_once_and_so_does_a_post_that_is_repeated()
    {
        await using var service = await ControlRoom.SharedAsync();
        var page = $"{service.Pages}/events/{(await StartAsync(service)).Id}";
        await using var tab = await chromium.OpenAsync(service, page);

        await tab.Page.GetByLabel("Note").FillAsync("clicked twice");
        await tab.Button("Add note").DblClickAsync();
        await Expect(tab.Page.Locator("#review li")).ToContainTextAsync("clicked twice");

        var form = await ShownForm.OfAsync(service, page);
        var repeats = await Task.WhenAll(PostAsync("sent thrice"), PostAsync("sent thrice"), PostAsync("sent thrice"));
        Assert.Equal([302, 302, 302], repeats);
        Assert.Equal(302, await PostAsync("another note"));

        Assert.Equal(["clicked twice", "sent thrice", "another note"], (await StartAsync(service)).Reviews.Select(review => review.Note));

        Task<int> PostAsync(string note) => form.SendAsync($"review=annotate&note={note}").StatusAsync();
    }

    [Fact]
    public async Task A_stale_page_says_what_a_colleague_has_done_and_asks_before_it_overwrites_that()
    {
        await using var service = await ControlRoom.SharedAsync();
        var id = (await StartAsync(service)).Id;
        await using var tab = await chromium.OpenAsync(service, $"{service.Pages}/events/{id}");
        tab.Allow("status of 409");
        await tab.Page.GetByLabel("Note").FillAsync("seen on the panel");
        await service.Get<EventStore>().ReviewAsync(service.Line.Id, id, ReviewAction.Dismiss, "taras", "a <valve>", Calls.Cancellation);

        await tab.Button("Acknowledge").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("Dismissed as not a switch: a <valve> (taras, 2025-03-10");
        await tab.AssertAccessibleAsync();
        await tab.Button("Leave it").ClickAsync();
        Assert.Equal(ReviewState.Dismissed, (await StartAsync(service)).Review);

        await tab.Button("Acknowledge").ClickAsync();
        await tab.Button("Go on all the same").ClickAsync();
        await Expect(tab.Page.Locator("#review li").Last).ToContainTextAsync("seen on the panel");
        Assert.Equal(ReviewState.Acknowledged, (await StartAsync(service)).Review);

        await tab.Page.GotoAsync($"{service.Pages}/plan");
        var plan = JsonContent.Create(new { volumeM3 = 9000 });
        await service.JsonAsync(await service.SendAsync(HttpMethod.Put, $"{service.Api}/plans/2025-03-10", plan));
        await tab.Page.Locator("input[name=amount]").Last.FillAsync("8000");
        await tab.Button("Save").ClickAsync();
        await tab.SeeAsync("The plan for 2025-03-10 was set to 9000 m³");
    }

    [Fact]
    public async Task What_was_typed_outlasts_the_end_of_a_session_and_is_sent_after_a_new_sign_in()
    {
        await using var service = await Staff.StartAsync(Policies.Engineer);
        await using var tab = await chromium.OpenAsync(service, "/lines/main/history/line");
        tab.Allow("status of 40");
        await SignInAsync(tab.Page);
        await tab.Page.GetByLabel("Reason").First.FillAsync("drained for the winter");

        await tab.Page.Context.ClearCookiesAsync();
        await tab.Button("Archive the line").ClickAsync();
        await tab.SeeAsync("You are signed out");
        var other = await tab.Page.Context.RunAndWaitForPageAsync(() => tab.Page.Locator("main a[target]").ClickAsync());
        await SignInAsync(other);
        await tab.Button("Archive the line").ClickAsync();

        await Expect(tab.Page.GetByRole(AriaRole.Cell, new() { Name = "drained for the winter" })).ToBeVisibleAsync();

        static async Task SignInAsync(IPage page)
        {
            await page.GetByLabel("Name").FillAsync(Policies.Engineer);
            await page.GetByLabel("Password").FillAsync(Staff.Password);
            await page.Keyboard.PressAsync("Enter");
            await page.WaitForURLAsync("**/history/line");
        }
    }

    [Fact]
    public async Task What_was_typed_goes_along_into_another_language_or_the_page_asks_first()
    {
        await using var service = await SharedService.WithLineAsync();
        await using var tab = await chromium.OpenAsync(service, $"{service.Pages}/plan");
        tab.Allow("status of 409");
        var amount = tab.Page.Locator("input[name=amount]").Last;
        await amount.FillAsync("8000");

        await tab.Link("Українська").ClickAsync();
        await Expect(tab.Link("English")).ToBeVisibleAsync();
        await Expect(amount).ToHaveValueAsync("8000");

        var plan = JsonContent.Create(new { volumeM3 = 9000 });
        await service.JsonAsync(await service.SendAsync(HttpMethod.Put, $"{service.Api}/plans/2025-03-10", plan));
        await tab.Link("English").ClickAsync();
        await Expect(tab.Link("Українська")).ToBeVisibleAsync();
        await Expect(amount).ToHaveValueAsync("8000");

        // The entry was begun before the colleague's plan, although the page was loaded since.
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync("was set to 9000 m³");

        await tab.Page.GotoAsync($"{service.Pages}/upload");
        await UploadTests.ChooseAsync(tab, "a.csv", "time,PS1\n2025-03-10 06:00,1000\n");
        await tab.SeeAsync("From 2025-03-10 06:00:00 EET");
        var asked = new TaskCompletionSource<IDialog>();
        tab.Page.Dialog += (_, dialog) => asked.SetResult(dialog);
        var clicked = tab.Link("Українська").ClickAsync();
        var question = await asked.Task.WaitAsync(TimeSpan.FromMilliseconds(Tab.PatienceMs), Calls.Cancellation);
        await question.DismissAsync();
        await clicked;
        Assert.Contains("Change the language all the same?", question.Message);
        await tab.SeeAsync("From 2025-03-10 06:00:00 EET");
    }

    [Fact]
    public async Task A_preview_follows_its_form_and_the_first_click_acts_on_what_it_shows()
    {
        await using var service = await SharedService.WithLineAsync();
        await using var tab = await chromium.OpenAsync(service, $"{service.Pages}/upload");
        await UploadTests.ChooseAsync(tab, "a.csv", "time,PS1\n2025-03-10 06:00,1000\n2025-03-10 06:01,1001\n2025-03-10 06:02,1002\n");
        await tab.SeeAsync("From 2025-03-10 06:00:00 EET");
        await tab.Page.GetByText("Reading options").ClickAsync();
        await tab.Page.GetByLabel("Time zone").FillAsync("UTC");
        await tab.SeeAsync("From 2025-03-10 08:00:00 EET");
        await tab.Button("Store 3 samples").ClickAsync();
        await tab.SeeAsync("Stored 3 samples");

        await tab.Page.GotoAsync($"{service.Pages}/history/delete?from=2025-03-10T08:00&to=2025-03-10T09:00");
        tab.Allow("status of 409");
        await tab.Page.GetByLabel("Reason").FillAsync("a test signal");
        await tab.Page.GetByLabel("From", new() { Exact = true }).FillAsync("2025-03-10T08:01");
        await Expect(tab.Button("Delete 2 samples")).ToBeVisibleAsync();
        await service.JsonAsync(await service.PostAsync($"{service.Api}/samples", "time,PS1\n2025-03-10 08:30,1003\n"));
        await tab.Button("Delete 2 samples").ClickAsync();
        await tab.SeeAsync("The period now holds 3 samples. The preview showed 2.");
        await tab.Button("Go on all the same").ClickAsync();

        await tab.Page.WaitForURLAsync(new Regex(@"history/\d+$"));
        var (deletions, _) = await service.Get<EditLog>().ListAsync(service.Line.Id, EditKind.Deletion, 0, 9, Calls.Cancellation);
        var deletion = Assert.Single(deletions);
        Assert.Equal((3, "a test signal"), (deletion.Samples, deletion.Reason));
    }

    [Fact]
    public async Task An_action_answers_and_one_that_cannot_be_done_gives_way_to_the_reason()
    {
        await using var service = await ControlRoom.SharedAsync();
        await using var tab = await chromium.OpenAsync(service, $"{service.Pages}/events");
        tab.Allow("status of 400");

        await tab.Button("Acknowledge selected").ClickAsync();
        await tab.SeeAsync("No event is ticked");
        await tab.Page.GetByLabel("Select all").CheckAsync();
        await tab.Button("Acknowledge selected").ClickAsync();
        await tab.SeeAsync("Events acknowledged: 2.");

        await service.SendAsync(HttpMethod.Put, $"{service.Api}/archived", null);
        await tab.Page.GotoAsync($"{service.Pages}/upload");
        await tab.SeeAsync("is archived");
        await Expect(tab.Page.Locator("main form")).ToHaveCountAsync(0);
    }

    private static async Task<StoredEvent> StartAsync(TestService service) =>
        (await service.Get<EventStore>().ListAsync(new EventQuery(service.Line.Id), Calls.Cancellation)).Events[0];
}
