namespace IslandGA.Core.Keeping;

/// <summary>Runs the stages of a job, so that no work is done twice.</summary>
internal sealed record Stages(IStore Store, Headway Headway, CancellationToken Interrupt)
{
    /// <summary>Nothing is kept, and nobody watches.</summary>
    public static Stages Unkept => new(new NoStore(), new Headway(), CancellationToken.None);

    private string MadeFrom { get; init; } = "";

    /// <summary>The later stages, whose results also depend on these facts.</summary>
    public Stages Under(params IEnumerable<string> facts) =>
        this with
        {
            MadeFrom = Digest.Of(facts.Prepend(MadeFrom)),
        };

    public IStage Open(string stage) => Store.Open(stage, MadeFrom);

    /// <summary>A result for every item, on all cores. Only those that the stage does not have yet are made.</summary>
    public TResult[] Run<T, TResult>(string stage, IReadOnlyList<T> items, Func<T, string> keyOf, Func<T, TResult> make)
        where TResult : class, IKept<TResult>
    {
        var kept = Open(stage);
        return Through(items, item => kept.ResultFor(keyOf(item), () => make(item)));
    }

    /// <summary>The same for work that is not kept.</summary>
    public TResult[] Through<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work) =>
        Headway.Through(items, item =>
        {
            Interrupt.ThrowIfCancellationRequested();
            return work(item);
        });
}
