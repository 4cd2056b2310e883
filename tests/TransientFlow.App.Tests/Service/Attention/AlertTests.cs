using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using TransientFlow.Analysis.Samples;
using TransientFlow.Storage.Samples;
using TransientFlow.Testing;
using static TransientFlow.App.Tests.Fixtures.Calls;

namespace TransientFlow.App.Tests.Service.Attention;

public sealed class AlertTests(PostgresServer postgres)
{
    /// <summary>Many looks of the notifier, in which a second copy would have gone out.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task A_switch_goes_out_once_by_mail_and_by_webhook_across_refusals_and_a_restart()
    {
        await using var mail = await MailServer.StartAsync();
        await using var webhook = await WebhookServer.StartAsync(refusals: 2);
        var settings = new Dictionary<string, string>(mail.Settings().Concat(Settings(webhook)))
        {
            ["Alerts:Lines:main:MailTo:0"] = "dispatcher@example.com",
        };
        await using var service = await ControlRoom.InTransientAsync(ControlRoom.Yaml + "\nlanguage: uk", settings);

        await service.UntilAsync(() => Task.FromResult(!webhook.Received.IsEmpty && !mail.Received.IsEmpty));
        await service.RestartAsync();
        await Task.Delay(Quiet, Cancellation);

        Assert.Contains("Запуск на Річкова (змодельовано)", Assert.Single(mail.Received).Subject);
        var (authorization, alert) = Assert.Single(webhook.Received);
        Assert.Equal("Bearer secret", authorization);
        Assert.Equal(("switch", "notice", "Start at Річкова"), (alert.Text("kind"), alert.Text("urgency"), alert.Text("text")));
    }

    [Fact]
    public async Task Two_nodes_send_one_notification()
    {
        await using var webhook = await WebhookServer.StartAsync();
        var settings = new Dictionary<string, string>(Settings(webhook)) { ["Storage:Postgres"] = await postgres.NewDatabaseAsync() };
        await using var first = await ControlRoom.EmptyAsync(settings: settings);
        ((SetClock)first.Get<IClock>()).AdvanceHours((ControlRoom.At(8, 40) - ControlRoom.Now).TotalHours);
        await using var second = await TestService.StartAsync([], settings, services => services.AddSingleton(first.Get<IClock>()));

        var soFar = ControlRoom.Morning.Within(new Interval(ControlRoom.At(8, 0), ControlRoom.At(8, 40)));
        await second.Get<SampleWriter>().WriteAsync(new Recording(second.Line, soFar.Channels), Cancellation);
        await first.UntilAsync(() => Task.FromResult(!webhook.Received.IsEmpty));
        await Task.Delay(Quiet, Cancellation);

        Assert.Single(webhook.Received);
        Assert.Single((await first.GetJsonAsync($"{Main}/attention")).EnumerateArray());
        Assert.Single((await second.GetJsonAsync($"{Main}/attention")).EnumerateArray());
    }

    [Fact]
    public async Task Back_filled_switches_are_listed_but_not_sent_and_a_line_that_then_falls_silent_is_an_alarm()
    {
        await using var webhook = await WebhookServer.StartAsync();
        await using var service = await ControlRoom.StartAsync(settings: Settings(webhook));
        Assert.Equal(
            ["switch", "switch"], (await service.GetJsonAsync($"{Main}/attention")).EnumerateArray().Select(one => one.Text("kind")));

        ((SetClock)service.Get<IClock>()).AdvanceHours(0.3);
        await service.UntilAsync(() => Task.FromResult(!webhook.Received.IsEmpty));
        await Task.Delay(Quiet, Cancellation);

        Assert.Equal("alarm", Assert.Single(webhook.Received).Body.Text("urgency"));
    }

    [Fact]
    public async Task A_meter_that_stays_frozen_is_a_warning()
    {
        await using var service = await ControlRoom.EmptyAsync();
        ((SetClock)service.Get<IClock>()).AdvanceHours((ControlRoom.At(9, 28) - ControlRoom.Now).TotalHours);
        var soFar = ControlRoom.Morning.Within(new Interval(ControlRoom.At(8, 0), ControlRoom.At(9, 28)));

        await service.Get<SampleWriter>().WriteAsync(new Recording(service.Line, soFar.Channels), Cancellation);
        await Calls.AnalysedAsync(service);

        var first = (await service.GetJsonAsync($"{Main}/attention"))[0];
        Assert.Equal(("warning", "PS3: frozen value"), (first.Text("urgency"), first.Text("text")));
    }

    private static Dictionary<string, string> Settings(WebhookServer webhook) => new()
    {
        ["Alerts:Lines:main:Webhook"] = webhook.Url,
        ["Alerts:Lines:main:WebhookToken"] = "secret",
        ["Alerts:CheckEveryS"] = "0.1",
        ["Reports:Nightly"] = "false",
    };
}
