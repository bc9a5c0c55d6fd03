namespace IslandGA.Scoring.Chips;

/// <summary>For each row of a chip, the thin dark line that runs through its middle most clearly.</summary>
internal sealed class Ridges
{
    /// <summary>In widths of a chip: half the thickness of the thickest line.</summary>
    public const float Thickness = 0.08f;

    /// <summary>In ink from 0 to 255: a line stands out from the rows beside it by at least this much.</summary>
    public const float Faintest = 20;

    /// <summary>A pen stroke must not outvote several lines.</summary>
    private const float MostVotes = 3 * Faintest;

    /// <summary>In widths: the most that a line falls across a bent chip.</summary>
    private const float Steepest = 0.12f;
    private const int Slopes = 9;

    /// <summary>A row is read in so many columns, and all but a few of them must be dark.</summary>
    private const int Columns = 12;
    private const int LightColumns = 2;

    public Ridges(GreyImage ink)
    {
        (Width, Heights, Falls) = (ink.Width, new float[ink.Height], new float[ink.Height]);
        var reach = Math.Max(2, (int)MathF.Round(Thickness * ink.Width));
        for (var step = 0; step < Slopes; step++)
        {
            var fall = Steepest * ink.Width * ((2f * step / (Slopes - 1)) - 1);
            var dark = DarknessAlong(ink, fall);
            for (var y = reach; y < ink.Height - reach; y++)
            {
                var onLine = (dark[y - 1] + (2 * dark[y]) + dark[y + 1]) / 4;
                var height = onLine - Math.Max(dark[y - reach], dark[y + reach]);
                if (height > Heights[y])
                {
                    (Heights[y], Falls[y]) = (height, fall);
                }
            }
        }

        Votes = Array.ConvertAll(Heights, height => Math.Min(height, MostVotes));
    }

    public int Width { get; }

    /// <summary>How much darker it is than the rows above and below.</summary>
    public float[] Heights { get; }

    /// <summary>Its slope, as in <see cref="RuledLines"/>.</summary>
    public float[] Falls { get; }

    /// <summary>The heights, capped.</summary>
    public float[] Votes { get; }

    private static float[] DarknessAlong(GreyImage ink, float fall)
    {
        var dark = new float[ink.Height];
        Span<byte> samples = stackalloc byte[Columns];
        for (var y = 0; y < ink.Height; y++)
        {
            for (var column = 0; column < Columns; column++)
            {
                // The outermost columns are frayed, and are left out.
                var across = (column + 1.5f) / (Columns + 2);
                var row = Math.Clamp((int)(y + 0.5f + ((across - 0.5f) * fall)), 0, ink.Height - 1);
                samples[column] = ink.Pixels[(row * ink.Width) + (int)(across * ink.Width)];
            }

            samples.Sort();
            dark[y] = samples[LightColumns];
        }

        return dark;
    }
}
