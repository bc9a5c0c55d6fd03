using IslandGA.Core.Layouts;
using IslandGA.Engine.Judging;

namespace IslandGA.Workbench.Reviewing;

/// <summary>
/// The verdicts that one key has given. A file of pins may have brought hundreds at once, and those go singly.
/// </summary>
/// <param name="Join">That of the first. Null if it is none of the bag.</param>
internal sealed record Answer(LoggedVerdict[] Verdicts, Join? Join)
{
    public bool IsInForce => Verdicts[0].TakenBack is null;

    /// <summary>The latest first.</summary>
    public static Answer[] AllIn(Docket docket)
    {
        var answers =
            from entry in docket.History
            let logged = entry.Logged
            let isOfKey = logged.Source is ReviewSession.Source or VerdictLog.PinsName
            group entry by (
                isOfKey ? 0 : logged.Number,
                logged.Verdict.Time,
                logged.Verdict.Ruling,
                logged.TakenBack is null
            ) into together
            select new Answer([.. together.Select(entry => entry.Logged)], together.First().Join);
        return [.. answers.Reverse()];
    }
}
