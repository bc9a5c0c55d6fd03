using IslandGA.Engine.Solving;

namespace IslandGA.Cli.Tests;

public class ForecastTests
{
    /// <summary>The phases of a real bag of 100 pages, and their seconds.</summary>
    private static readonly (string Name, int Seconds, bool Counts)[] Sack =
    [
        ("reading", 45, true),
        ("surveying", 67, true),
        ("describing", 60, true),
        ("scoring", 76, true),
        ("merging", 14, false),
        ("learning", 47, true),
        ("describing", 54, true),
        ("scoring", 43, true),
        ("merging", 14, false),
        ("round 1", 60, true),
        ("rendering", 53, true),
    ];

    private TimeSpan _now;

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void Halfway_through_any_phase_the_end_is_foreseen_to_a_fifth_of_the_job_however_slow(int slowness)
    {
        var forecast = new Forecast(() => _now, limit: null);
        var end = slowness * Sack.Sum(phase => phase.Seconds);

        foreach (var (name, seconds, counts) in Sack)
        {
            forecast.Enter(name);
            _now += TimeSpan.FromSeconds(slowness * seconds / 2.0);
            var foreseen = _now + forecast.TimeToFinish(counts ? 0.5 : null)!.Value;
            Assert.InRange(foreseen.TotalSeconds, 0.8 * end, 1.2 * end);
            _now += TimeSpan.FromSeconds(slowness * seconds / 2.0);
        }
    }

    [Fact]
    public void Nothing_is_foreseen_at_first_and_never_an_end_after_the_limit()
    {
        var forecast = new Forecast(() => _now, TimeSpan.FromSeconds(60));
        forecast.Enter("reading");
        _now = TimeSpan.FromSeconds(20);

        Assert.Null(forecast.TimeToFinish(0.01));
        Assert.Equal(TimeSpan.FromSeconds(40), forecast.TimeToFinish(0.5));
    }

    [Fact]
    public void A_part_that_is_overdue_still_has_time_to_go()
    {
        var forecast = new Forecast(() => _now, limit: null);
        _now = TimeSpan.FromSeconds(10);
        forecast.Enter("rendering");
        _now = TimeSpan.FromSeconds(110);

        Assert.InRange(forecast.TimeToFinish(1)!.Value.TotalSeconds, 5, 50);
    }
}
