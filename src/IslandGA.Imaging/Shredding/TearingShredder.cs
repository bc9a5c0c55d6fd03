using IslandGA.Core;

namespace IslandGA.Imaging.Shredding;

/// <summary>Makes chips as rough as those of a real cross-cut shredder, which tears more than it cuts.</summary>
/// <param name="width">Of a chip, in pixels.</param>
/// <param name="damage">Only what it says of the scanner counts.</param>
internal sealed class TearingShredder(int width, int length, Roughness rough, Tooth tooth, Damage damage, Rng random)
{
    /// <summary>The chips, and where each one's centre lay. Pixels left over at the right are dropped.</summary>
    public IEnumerable<(Picture Picture, Position Centre)> Cut(Picture page)
    {
        var strips = page.Width / width;
        float[] crops = [0, .. Enumerable.Range(0, strips).Select(_ => rough.IsTrimmed ? Miscrop() : 0), 0];
        Tear TearAt(int blade) =>
            Tear.OfBlade(page.Height, blade * width, width, rough, random).Moved(crops[blade], crops[blade + 1]);
        var blades = Enumerable.Range(0, strips + 1).Select(TearAt).ToArray();
        var scanner = new ChipScanner(page, width, rough, damage, random);
        foreach (var (strip, phase) in Phases(strips).Index())
        {
            var chops = ChopsOfStrip(page.Height, phase);
            foreach (var (head, foot) in chops.Zip(chops.Skip(1)))
            {
                yield return scanner.Scan(
                    new TornChip((strip + 0.5f) * width, blades[strip], blades[strip + 1], head, foot)
                );
            }
        }
    }

    /// <summary>In pixels. Most crops are good, and a few are far off.</summary>
    private float Miscrop()
    {
        const float Farthest = 0.13f;
        var widths = rough.Miscrop * random.NextGaussian() * (random.Chance(0.2) ? 3 : 1);
        return width * Math.Clamp(widths, -Farthest, Farthest);
    }

    /// <summary>Where each strip is first chopped, in lengths. Teeth wind round their shaft, or sit anyhow.</summary>
    private float[] Phases(int strips)
    {
        var (start, winding) = (random.NextFraction(), random.NextFraction());
        var disorder = random.Chance(0.5) ? 1 : 0.1f;
        float PhaseOf(int strip) => (start + (strip * winding) + (disorder * random.NextFraction())) % 1;
        return [.. Enumerable.Range(0, strips).Select(PhaseOf)];
    }

    /// <summary>From the head of the sheet to its foot. No chip is shorter than it is wide.</summary>
    private List<Tear> ChopsOfStrip(int height, float phase)
    {
        var columns = 2 * width;
        List<Tear> chops = [Tear.Straight(columns, 0)];
        var last = 0f;
        for (var stroke = phase * length; stroke < height; stroke += length)
        {
            var row = stroke + (rough.Early * width * random.NextGaussian());
            if (row - last >= width && height - row >= width)
            {
                chops.Add(Tear.OfTooth(columns, row, width, tooth, rough, random));
                last = row;
            }
        }

        return [.. chops, Tear.Straight(columns, height)];
    }
}

/// <summary>A chip on its page, between four tears.</summary>
/// <param name="Middle">Of its strip. The tears at its ends are centred there.</param>
internal sealed record TornChip(float Middle, Tear Left, Tear Right, Tear Head, Tear Foot);
