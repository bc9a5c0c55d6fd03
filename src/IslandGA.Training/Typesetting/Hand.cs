using System.Numerics;
using System.Text;
using IslandGA.Core;

namespace IslandGA.Training.Typesetting;

/// <summary>
/// One writer with a pen. Each letter has the writer's own habit of bending it, and is never written twice alike.
/// Lengths are in heights of a capital.
/// </summary>
internal sealed class Hand(StrokeFont font, Rng random)
{
    private readonly ulong _habits = random.NextBits();
    private readonly float _quirk = random.Between(0.02f, 0.09f);
    private readonly float _tremor = random.Between(0.01f, 0.05f);
    private readonly float _breadth = random.Between(0.7f, 1.4f);
    private readonly float _spacing = random.Between(-0.1f, 0.1f);
    private readonly float _wordGap = random.Between(0.3f, 1.3f);
    private readonly float _joinedShare = random.OneOf(0, 0, 0.3f, 0.9f);

    /// <summary>Path data for SVG: as many of the words as fit into the length.</summary>
    public string Line(string text, float length)
    {
        var (path, x) = (new StringBuilder(), 0f);
        foreach (var word in text.Split(' '))
        {
            if (x + (word.Sum(letter => font[letter].Advance) * _breadth) > length)
            {
                break;
            }

            x = Write(word, x, path) + (_wordGap * random.Between(0.7f, 1.3f));
        }

        return path.ToString();
    }

    /// <summary>A smooth random displacement of the plane.</summary>
    private static Func<Vector2, Vector2> Bend(float size, Rng random)
    {
        Vector2 Any(float deviation) => deviation * new Vector2(random.NextGaussian(), random.NextGaussian());
        var waves = Enumerable.Range(0, 3).Select(_ => (Pace: Any(3), Phase: random.Between(0, 7), Push: Any(size)));
        var drawn = waves.ToArray();
        return point =>
            drawn.Aggregate(point, (sum, wave) =>
                sum + (wave.Push * MathF.Sin(Vector2.Dot(wave.Pace, point) + wave.Phase))
            );
    }

    /// <summary>Rounds every corner off, as a hand does.</summary>
    private static void Draw(Vector2[] points, bool liftsPen, StringBuilder path)
    {
        static string Text(Vector2 point) => $"{point.X:0.###} {point.Y:0.###} ";
        path.Append(liftsPen ? 'M' : 'L').Append(Text(points[0]));
        for (var index = 1; index < points.Length - 1; index++)
        {
            var (corner, next) = (points[index], points[index + 1]);
            path.Append('L').Append(Text(Vector2.Lerp(corner, points[index - 1], 0.3f)));
            path.Append('Q').Append(Text(corner)).Append(Text(Vector2.Lerp(corner, next, 0.3f)));
        }

        path.Append('L').Append(Text(points[^1]));
    }

    /// <summary>Returns where the word ends.</summary>
    private float Write(string word, float x, StringBuilder path)
    {
        var (start, lift, climb) = (x, _tremor * random.NextGaussian(), 0.5f * _tremor * random.NextGaussian());
        foreach (var letter in word)
        {
            var (habit, tremor) = (Bend(_quirk, new Rng(_habits + letter)), Bend(_tremor, random));
            var size = new Vector2(_breadth, 1) * (1 + (2 * _tremor * random.NextGaussian()));
            var origin = new Vector2(x, lift + (climb * (x - start)));
            foreach (var (index, stroke) in font[letter].Strokes.Index())
            {
                var runsOn = index == 0 && x > start && path.Length > 0 && random.Chance(_joinedShare);
                var points = Array.ConvertAll(stroke, point => origin + (size * tremor(habit(point))));
                Draw(points, liftsPen: !runsOn, path);
            }

            x += (font[letter].Advance + _spacing) * size.X;
        }

        return x;
    }
}
