using CsCheck;
using NodaTime;
using TransientFlow.Reports.Daily;

namespace TransientFlow.Reports.Tests.Daily;

public sealed class ReportDayTests
{
    [Theory]
    [InlineData(3, 10, 0, 24)]
    [InlineData(3, 30, 0, 23)]
    [InlineData(10, 26, 0, 25)]
    [InlineData(3, 29, 6, 23)]
    [InlineData(3, 30, 6, 24)]
    [InlineData(10, 25, 6, 25)]
    public void The_day_in_which_the_clocks_move_has_the_volume_of_its_own_hours(int month, int day, int startHour, int hours)
    {
        var report = new Day(month, day, startHour).Report();

        Assert.Equal(hours, report.Hours);
        Assert.Equal(startHour, report.From.InZone(Made.Kyiv).Hour);
        Assert.All(report.Stations, station =>
        {
            Assert.Equal(1000 * hours, station.VolumeM3.Value, 1e-6);
            Assert.Equal(1, station.Coverage);
            Assert.Equal(hours, station.Hourly.Count);
        });
    }

    [Fact]
    public void Days_adjoin_and_every_instant_lies_in_its_own()
    {
        string[] zones = ["Europe/Kyiv", "America/Sao_Paulo", "Australia/Lord_Howe", "America/Havana", "Asia/Kathmandu"];
        Gen.Select(Gen.Int[0, zones.Length - 1], Gen.Int[0, 23], Gen.Int[0, 365 * 24 * 60]).ForAll(
            drawn =>
            {
                var (zone, startHour, minute) = drawn;
                var time = Instant.FromUtc(2017, 1, 1, 0, 0) + Duration.FromMinutes(minute);
                var day = ReportDay.Containing(time, DateTimeZoneProviders.Tzdb[zones[zone]], startHour);
                Assert.True(day.Period.Contains(time));
                Assert.Equal(day.Period.End, day.Plus(1).Period.Start);
            },
            count: 20_000);
    }

    [Fact]
    public void A_starting_hour_outside_the_clock_is_refused() =>
        Assert.Contains("starting hour", Assert.ThrowsAny<InputException>(() => new ReportDay(new(2025, 3, 10), Made.Kyiv, 24)).Message);
}
