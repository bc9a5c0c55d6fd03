using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>Where two pieces came apart: for each pixel along the tear, three places across it.</summary>
/// <param name="Parting">Where the print parts.</param>
/// <param name="End">Where the paper of the piece before it ends: short of the parting, or beyond it in a lip.</param>
/// <param name="Start">Where that of the piece after it starts.</param>
internal sealed record Tear(float[] Parting, float[] End, float[] Start)
{
    /// <summary>The edge of the sheet.</summary>
    public static Tear Straight(int length, float place)
    {
        float[] line = [.. Enumerable.Repeat(place, length)];
        return new Tear(line, line, line);
    }

    /// <summary>Between two strips.</summary>
    /// <param name="width">Of a strip.</param>
    public static Tear OfBlade(int length, float place, float width, Roughness rough, Rng random)
    {
        float[] Line(float deviation, float wave) => Wobble.Line(length, deviation * width, wave * width, random);
        var drift = Line(rough.Drift, 3);
        var wander = Line(rough.Wander, random.Between(0.35f, 0.9f));
        var jags = Line(rough.Jag, random.Between(0.08f, 0.16f));
        var unrest = Line(0.35f / width, 2.5f);
        var slant = Line(rough.Lip, random.Between(0.4f, 1.2f));
        var usualSlant = 0.6f * rough.Lip * width * random.NextGaussian();
        var runs = Accidents(length, width, rough.Accidents, random);
        var tear = new Tear(new float[length], new float[length], new float[length]);
        for (var y = 0; y < length; y++)
        {
            var parting = place + drift[y] + (MathF.Exp(unrest[y]) * (wander[y] + jags[y])) + runs[y];
            tear.Parting[y] = parting;
            tear.End[y] = rough.IsTrimmed ? place : parting + Math.Max(slant[y] + usualSlant, 0);
            tear.Start[y] = rough.IsTrimmed ? place : parting + Math.Min(slant[y] + usualSlant, 0);
        }

        foreach (var (edge, inwards) in new[] { (tear.End, -1), (tear.Start, 1) })
        {
            var nicks = Line(rough.Nick, random.Between(0.12f, 0.45f));
            var fibres = Line(rough.Nick / 4, 0.08f);
            var bites = Accidents(length, width, rough.Accidents / 3, random);
            for (var y = 0; y < length; y++)
            {
                var torn = rough.IsTrimmed ? 0 : Math.Abs(nicks[y]) + fibres[y] + Math.Abs(bites[y]);
                edge[y] += inwards * ((rough.Kerf * width) + torn);
            }
        }

        return tear;
    }

    /// <summary>With the paper of the pieces before and after it moved sideways, and the print left as it is.</summary>
    public Tear Moved(float before, float after) =>
        new(Parting, Array.ConvertAll(End, end => end + before), Array.ConvertAll(Start, start => start + after));

    /// <summary>Between two chips of a strip, which lies in the middle of so many columns.</summary>
    public static Tear OfTooth(int columns, float place, float width, Tooth tooth, Roughness rough, Rng random)
    {
        float[] Line(float deviation, float wave) => Wobble.Line(columns, deviation * width, wave * width, random);
        var stroke = tooth.Stroke(columns, width, rough, random);
        var (rip, jags) = (Line(rough.Rip, 0.4f), Line(rough.Rip / 3, 0.12f));
        var slant = Line(tooth.Lip * rough.Fray, 0.5f);
        float[] Loss() => Line(rough.Fray * MathF.Exp(0.5f * random.NextGaussian()), random.Between(0.15f, 0.7f));
        var (lostAbove, lostBelow) = (Loss(), Loss());
        var crushed = Math.Min(1.2f, rough.Blunting * random.Between(0, 2));
        var tear = new Tear(new float[columns], new float[columns], new float[columns]);
        for (var x = 0; x < columns; x++)
        {
            var shape = stroke[x] + rip[x] + jags[x];
            var ears = crushed * Math.Max(-shape * tooth.Way, 0);
            tear.Parting[x] = place + shape;
            tear.End[x] = place + shape + Math.Max(slant[x], 0) - Math.Abs(lostAbove[x]) - (tooth.Way < 0 ? ears : 0);
            tear.Start[x] = place + shape + Math.Min(slant[x], 0) + Math.Abs(lostBelow[x]) + (tooth.Way > 0 ? ears : 0);
        }

        return tear;
    }

    /// <summary>Here and there the line runs off to one side, and comes back more or less at once.</summary>
    private static float[] Accidents(int length, float width, float rate, Rng random)
    {
        var line = new float[length];
        var count = (int)((rate * length / width) + random.NextFraction());
        for (var accident = 0; accident < count; accident++)
        {
            var depth = Math.Clamp(0.07f * random.NextGaussian(), -0.2f, 0.2f) * width;
            var (start, span) = (random.Next(length), width * random.Between(0.2f, 1.6f));
            var peak = random.Between(0.05f, 0.95f);
            for (var y = start; y < Math.Min(length, start + span); y++)
            {
                var progress = (y - start) / span;
                line[y] += depth * Math.Min(progress / peak, (1 - progress) / (1 - peak));
            }
        }

        return line;
    }
}
