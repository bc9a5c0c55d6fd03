namespace IslandGA.Core.Keeping;

/// <summary>A result that a stage can put away and read again.</summary>
internal interface IKept<TSelf>
    where TSelf : IKept<TSelf>
{
    static abstract TSelf Read(BinaryReader reader);

    void Write(BinaryWriter writer);
}

/// <summary>
/// What one stage of a job has finished. Any of it may get lost, and is then worked out again. Any thread may ask.
/// </summary>
internal interface IStage
{
    bool Has(string key);

    T? Find<T>(string key)
        where T : class, IKept<T>;

    /// <summary>False if it could not be kept.</summary>
    bool Add<T>(string key, T result)
        where T : class, IKept<T>;

    void Clear();

    sealed T ResultFor<T>(string key, Func<T> make)
        where T : class, IKept<T>
    {
        if (Find<T>(key) is { } known)
        {
            return known;
        }

        var result = make();
        Add(key, result);
        return result;
    }
}

/// <summary>Keeps the results of a case's stages from one run to the next.</summary>
internal interface IStore
{
    /// <param name="madeFrom">
    /// A digest of all that its results depend on, beside their keys. Those that were made from anything else are
    /// dropped.
    /// </param>
    IStage Open(string stage, string madeFrom);
}

/// <summary>For a job without a folder.</summary>
internal sealed class NoStore : IStore, IStage
{
    public IStage Open(string stage, string madeFrom) => this;

    public bool Has(string key) => false;

    public T? Find<T>(string key)
        where T : class, IKept<T> => null;

    public bool Add<T>(string key, T result)
        where T : class, IKept<T> => false;

    public void Clear() { }
}
