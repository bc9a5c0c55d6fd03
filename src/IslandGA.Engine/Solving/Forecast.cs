namespace IslandGA.Engine.Solving;

/// <summary>
/// Foresees the end of a job. Its parts are taken to last as they do in a large bag of chips, where the wait matters
/// most, at the pace that the job has shown so far. Any thread may ask.
/// </summary>
/// <param name="clock">The job's time.</param>
internal sealed class Forecast(Func<TimeSpan> clock, TimeSpan? limit)
{
    private const int Scoring = 2;

    /// <summary>With less of a phase done, its speed is not known yet.</summary>
    private const double LeastTelling = 0.05;

    /// <summary>A part that is overdue, and cannot tell how far it is, gets this share of its time again.</summary>
    private const double Overrun = 0.1;

    /// <summary>How the names of their phases start, and their shares of the time. All others are of scoring.</summary>
    private static readonly (string Phases, double Share)[] Parts =
    [
        ("reading", 0.08),
        ("surveying", 0.12),
        ("scoring", 0.55),
        ("round", 0.15),
        ("rendering", 0.09),
        ("transcribing", 0.01),
    ];

    private volatile Moment _now = new(Part: 0, TimeSpan.Zero, TimeSpan.Zero);

    public void Enter(string phase)
    {
        var named = Array.FindIndex(Parts, part => phase.StartsWith(part.Phases, StringComparison.Ordinal));
        var (part, time) = (named < 0 ? Scoring : named, clock());
        _now = new Moment(part, PartStart: part == _now.Part ? _now.PartStart : time, PhaseStart: time);
    }

    /// <summary>Null until the first phase has shown its speed.</summary>
    /// <param name="done">The share of the present phase, if it can tell.</param>
    public TimeSpan? TimeToFinish(double? done)
    {
        var (now, time) = (_now, clock());
        var (before, own) = (Parts[..now.Part].Sum(part => part.Share), Parts[now.Part].Share);
        var ofPhase = done is >= LeastTelling and < 1 ? (time - now.PhaseStart) * ((1 - done) / done) : null;
        if (before == 0 && ofPhase is null)
        {
            return null;
        }

        var spent = time - now.PartStart;
        var usual = before == 0 ? TimeSpan.Zero : now.PartStart * (own / before);
        var ofPart = new[] { usual - spent, ofPhase ?? Overrun * spent }.Max();
        var end = (time + ofPart) / (before + own);
        return new[] { (limit < end ? limit.Value : end) - time, TimeSpan.Zero }.Max();
    }

    private sealed record Moment(int Part, TimeSpan PartStart, TimeSpan PhaseStart);
}
