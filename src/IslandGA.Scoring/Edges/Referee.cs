using System.Numerics.Tensors;
using IslandGA.Core.Kernels;
using IslandGA.Scoring.Networks;

namespace IslandGA.Scoring.Edges;

/// <summary>
/// A network that sees both long edges of a join at once, and says how many nats their descriptions' product is off.
/// One tower reads along the join, and a second judges the sums of what that has found. It serves one thread.
/// </summary>
internal sealed class Referee(Tower[] towers)
{
    public const string Name = "chip-sides-referee";

    /// <summary>The features that are summed along a join.</summary>
    public const int Features = 32;

    /// <summary>Keeps those sums near one.</summary>
    public const float ShareOfRow = 1f / 16;

    /// <summary>The sums, the product's nats and the join's length, and room to make whole vectors.</summary>
    private const int Findings = 48;

    private const int Stride = 2;
    private const int Margin = 4;

    private static readonly LayerShape[] Reading =
    [
        new(3, 1, 64),
        new(4, Stride, 64),
        new(3, 1, 64),
        new(1, 1, Features),
    ];
    private static readonly LayerShape[] Judging = [new(1, 1, 64), new(1, 1, 16)];

    /// <summary>For each of the last meetings, its first row in the input, and then the end of the last.</summary>
    private int[] _starts = [];

    /// <summary>Of the last meetings, for each tower.</summary>
    public Matrix[][] Activations { get; } =
    [
        [],
        [],
    ];

    /// <summary>With all weights zero.</summary>
    public static Tower[] NewTowers() => [new(Meeting.Channels, Reading), new(Findings, Judging)];

    public static Tower[] Shipped()
    {
        var shipped = NewTowers();
        WeightsFile.Load(Name, shipped);
        return shipped;
    }

    /// <summary>In nats, for each meeting.</summary>
    public float[] CorrectionsOf(Meeting[] meetings)
    {
        Read(meetings);
        var findings = (Activations[1] = towers[1].NewActivations(meetings.Length))[0];
        foreach (var (index, meeting) in meetings.Index())
        {
            var rows = RowsOf(index, Activations[0][^1]);
            var sums = findings.Row(index)[..Features];
            for (var row = 0; row < rows.Rows; row++)
            {
                TensorPrimitives.MaxNumber(rows.Row(row), 0, rows.Row(row));
                TensorPrimitives.MultiplyAdd(rows.Row(row), ShareOfRow, sums, sums);
            }

            findings[index, Features] = meeting.Nats / 8;
            findings[index, Features + 1] = rows.Rows * ShareOfRow / 2;
        }

        towers[1].Forward(Activations[1]);
        return [.. Enumerable.Range(0, meetings.Length).Select(index => Activations[1][^1][index, 0])];
    }

    /// <summary>The part of the first tower's outputs, or of their gradients, that is of one meeting.</summary>
    public Matrix RowsOf(int meeting, Matrix outputs) =>
        outputs.Slice(_starts[meeting] / Stride, (_starts[meeting + 1] - _starts[meeting] - (2 * Margin)) / Stride);

    /// <summary>Lays the meetings end to end, with empty margins between them.</summary>
    private void Read(Meeting[] meetings)
    {
        _starts = new int[meetings.Length + 1];
        foreach (var (index, meeting) in meetings.Index())
        {
            _starts[index + 1] = _starts[index] + ((meeting.Positions + Stride - 1) / Stride * Stride) + (2 * Margin);
        }

        var input = (Activations[0] = towers[0].Resized(Activations[0], _starts[^1]))[0];
        Array.Clear(input.Values);
        foreach (var (index, meeting) in meetings.Index())
        {
            meeting.CopyTo(input.Slice(_starts[index] + Margin, meeting.Positions));
        }

        towers[0].Forward(Activations[0]);
    }
}
