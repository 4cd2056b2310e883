using NodaTime;
using static TransientFlow.App.Tests.Fixtures.ReportingService;

namespace TransientFlow.App.Tests.Service.Nightly;

public sealed class MonthTests
{
    [Fact]
    public async Task A_month_is_made_on_schedule_and_equals_the_sum_of_its_days_across_a_clock_change_as_each_day_does_its_shifts()
    {
        var end = October(31) + Duration.FromDays(1);
        await using var service = await StartAsync(new SetClock(end + Duration.FromHours(2)));
        await service.StoreAsync(October(25), end);

        await service.RunJobAsync();
        var month = await service.GetJsonAsync($"{Archive}/2025-10?format=json");

        var sum = 0.0;
        foreach (var date in Enumerable.Range(25, 7))
        {
            await service.JsonAsync(await service.PostAsync($"{Archive}/2025-10-{date}"));
            var day = await service.GetJsonAsync($"{Archive}/2025-10-{date}?format=json");
            var shifts = day.GetProperty("shifts").EnumerateArray();
            Assert.Equal(day.Figure("volumeM3"), shifts.Sum(shift => shift.Figure("volumeM3")), tolerance: 1e-3);
            sum += day.Figure("volumeM3");
        }

        Assert.Equal(745, month.GetProperty("hours").GetDouble());
        Assert.Equal(sum, month.Figure("volumeM3"), tolerance: 1e-3);
        Assert.Equal(169_000, sum, tolerance: 20);
        foreach (var format in new[] { "html", "pdf", "xlsx" })
        {
            Assert.True((await service.GetAsync($"{Archive}/2025-10?format={format}")).IsSuccessStatusCode, format);
        }
    }
}
