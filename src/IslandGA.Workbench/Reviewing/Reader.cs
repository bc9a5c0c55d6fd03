using System.Runtime.CompilerServices;
using IslandGA.Engine.Results;
using IslandGA.Engine.Solving;
using IslandGA.Imaging;
using IslandGA.Imaging.Writing;

namespace IslandGA.Workbench.Reviewing;

/// <summary>Words in a row that hold a text.</summary>
/// <param name="Page">Counted from 0.</param>
internal sealed record Hit(int Page, string Line, Area[] Areas);

/// <summary>
/// Reads the pages while the examiner pauses, so that they can be searched and need no reading at the end.
/// </summary>
internal sealed class Reader(ReviewSession session, Job job)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(3);

    private readonly ConditionalWeakTable<Page, Word[][]> _lines = [];

    public bool CanRead => job.Transcriber.CanRead;

    public int PagesReadOf(Edition edition) => edition.Pages.Count(IsRead);

    /// <summary>Until the session is closed.</summary>
    public async Task RunAsync()
    {
        while (CanRead && session.State is { IsClosed: false } state)
        {
            var changed = state.Replaced.Task;
            if (await Task.WhenAny(changed, Task.Delay(Pause)) != changed && state.IsUpToDate)
            {
                using var stop = new CancellationTokenSource();
                var reading = Task.Run(() => Read(state.Proof.Edition, stop.Token));
                await changed;
                await stop.CancelAsync();
                await reading;
            }
        }
    }

    /// <summary>In any letter case, and within one line.</summary>
    public IEnumerable<Hit> Find(string text, Edition edition)
    {
        var wanted = string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var hits =
            from page in edition.Pages.Index()
            from line in _lines.TryGetValue(page.Item, out var lines) && wanted != "" ? lines : []
            let spelled = string.Join(' ', line.Select(word => word.Text))
            let start = spelled.IndexOf(wanted, StringComparison.OrdinalIgnoreCase)
            where start >= 0
            let first = spelled.AsSpan(0, start).Count(' ')
            let words = line.Skip(first).Take(wanted.AsSpan().Count(' ') + 1)
            select new Hit(page.Index, spelled, [.. words.Select(word => word.Area)]);
        return hits;
    }

    private bool IsRead(Page page) => _lines.TryGetValue(page, out _);

    private void Read(Edition edition, CancellationToken stop)
    {
        var stages = job.Stages with { Interrupt = stop };
        var inHand = session.State.Proof.PageWithMost(session.PosesInHand);
        var unread = edition.Pages.Index().Where(page => !IsRead(page.Item)).OrderBy(page => page.Index != inHand);
        foreach (var (index, page) in unread.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            var transcript = job.Transcriber.TranscriptOf(page.File.Png, index + 1, edition.ResolutionOrGuess, stages);
            if (transcript is not null || !stop.IsCancellationRequested)
            {
                _lines.AddOrUpdate(page, transcript?.Lines ?? []);
            }
        }
    }
}
