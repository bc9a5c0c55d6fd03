using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IslandGA.Core.Costs;

/// <summary>The cost of every pose, and of blank, coming directly before every other along one axis.</summary>
public sealed class JoinCosts
{
    /// <summary>
    /// A full table of this many poses takes 36 MB an axis. Larger ones keep only each edge's best candidates.
    /// </summary>
    public const int MostPosesInFull = 3000;

    private readonly int _stride;
    private readonly int[] _full = [];
    private readonly CandidateCosts? _candidates;

    /// <summary>A full table of zeros.</summary>
    public JoinCosts(int poses) => (_stride, _full) = (poses + 1, new int[(poses + 1) * (poses + 1)]);

    internal JoinCosts(CandidateCosts candidates) => _candidates = candidates;

    public int this[int first, int second]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _candidates is null ? _full[((first + 1) * _stride) + second + 1] : _candidates.CostOf(first, second);
        set => _full[((first + 1) * _stride) + second + 1] = value;
    }

    internal CandidateCosts? Candidates => _candidates;

    internal static JoinCosts Read(BinaryReader reader, int poses)
    {
        if (!reader.ReadBoolean())
        {
            return new JoinCosts(CandidateCosts.Read(reader, poses));
        }

        var full = ReadNumbers(reader, (poses + 1L) * (poses + 1));
        var costs = new JoinCosts(poses);
        full.CopyTo(costs._full, 0);
        return costs;
    }

    internal static int[] ReadNumbers(BinaryReader reader, long count)
    {
        var numbers =
            count >= 0 && count * sizeof(int) <= reader.BaseStream.Length
                ? new int[count]
                : throw new InvalidDataException("The cost table is cut short.");
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }

    internal JoinCosts Plus(Surcharges extra)
    {
        if (_candidates is not null)
        {
            return new JoinCosts(_candidates.Plus(extra));
        }

        var sum = new JoinCosts(_stride - 1);
        for (var index = 0; index < _full.Length; index++)
        {
            sum._full[index] = _full[index] + extra.OfEdges((index / _stride) - 1, (index % _stride) - 1);
        }

        extra.OfJoins.ToList().ForEach(join => sum[join.Key.First, join.Key.Second] += join.Value);
        return sum;
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write(_candidates is null);
        foreach (var numbers in _candidates?.Arrays ?? [_full])
        {
            writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
        }
    }
}
