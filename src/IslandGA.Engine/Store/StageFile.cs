using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using IslandGA.Core.Keeping;
using IslandGA.Core.Sharing;
using Microsoft.Win32.SafeHandles;

namespace IslandGA.Engine.Store;

/// <summary>
/// The results of one stage, one after the other in a file. Each has a checksum, so the file is never flushed: what a
/// crash or a bad disk has spoiled counts as missing.
/// </summary>
internal sealed class StageFile : IStage, IDisposable
{
    private static readonly int HeadBytes = Unsafe.SizeOf<Head>();

    private readonly SafeFileHandle _file;
    private readonly Action<string> _onFailure;
    private readonly Lock _gate = new();

    /// <summary>By the hash of its key, where each result starts. A later one stands for an earlier.</summary>
    private readonly ConcurrentDictionary<UInt128, (long Start, Head Head)> _index = new();
    private long _end;
    private bool _hasFailed;

    /// <param name="onFailure">Told why, once the file takes no more.</param>
    public StageFile(string path, Action<string> onFailure)
    {
        (_file, _onFailure) = (File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite), onFailure);
        var length = RandomAccess.GetLength(_file);
        while (HeadAt(_end) is { Length: > 0 } head && head.Length <= length - _end - HeadBytes)
        {
            Note(head);
        }

        RandomAccess.SetLength(_file, _end);
    }

    public static bool IsOfWriting(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public bool Has(string key) => _index.ContainsKey(HashOf(key));

    public T? Find<T>(string key)
        where T : class, IKept<T>
    {
        if (!_index.TryGetValue(HashOf(key), out var found) || found.Head.Length > Array.MaxLength)
        {
            return null;
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)found.Head.Length);
        var isSound = TryRead(bytes, found.Start) && Head.Of(found.Head.Key, bytes) == found.Head;
        return isSound ? T.Read(new BinaryReader(new MemoryStream(bytes))) : null;
    }

    public bool Add<T>(string key, T result)
        where T : class, IKept<T>
    {
        var bytes = Flat.Written(result.Write);
        var head = Head.Of(HashOf(key), bytes);
        return TryWrite(() =>
        {
            RandomAccess.Write(_file, [Flat.Bytes([head]), bytes], _end);
            Note(head);
        });
    }

    public void Clear() =>
        TryWrite(() =>
        {
            _index.Clear();
            RandomAccess.SetLength(_file, _end = 0);
        });

    public void Dispose() => _file.Dispose();

    private static UInt128 HashOf(string key) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(key.AsSpan()));

    private void Note(Head head)
    {
        _index[head.Key] = (_end + HeadBytes, head);
        _end += HeadBytes + head.Length;
    }

    private Head? HeadAt(long start)
    {
        Span<byte> bytes = stackalloc byte[HeadBytes];
        return TryRead(bytes, start) ? MemoryMarshal.Read<Head>(bytes) : null;
    }

    private bool TryRead(Span<byte> bytes, long start)
    {
        try
        {
            return RandomAccess.Read(_file, bytes, start) == bytes.Length;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private bool TryWrite(Action write)
    {
        lock (_gate)
        {
            try
            {
                if (!_hasFailed)
                {
                    write();
                }
            }
            catch (Exception error) when (IsOfWriting(error))
            {
                _hasFailed = true;
                _onFailure(error.Message);
            }

            return !_hasFailed;
        }
    }

    private readonly record struct Head(UInt128 Key, long Length, ulong Checksum)
    {
        public static Head Of(UInt128 key, byte[] result) =>
            new(key, result.Length, XxHash3.HashToUInt64(result, seed: (long)(ulong)key));
    }
}
