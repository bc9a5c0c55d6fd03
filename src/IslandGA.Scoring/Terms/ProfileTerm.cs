using System.Numerics.Tensors;
using IslandGA.Core;
using IslandGA.Core.Kernels;

namespace IslandGA.Scoring.Terms;

/// <summary>
/// How well two ink profiles agree. Only a correlation close to one means much, and a poor one is no proof.
/// </summary>
internal sealed class ProfileTerm : ISendableTerm
{
    private const float Sharpness = 8;

    /// <summary>
    /// The share of true joins whose profiles are unrelated: at a heading, say, or the end of a paragraph.
    /// </summary>
    private const float Exceptions = 0.1f;

    private readonly ProductTerm _correlation;
    private readonly float _scale;

    private ProfileTerm(Matrix trailing, Matrix leading, int pixels)
    {
        _correlation = new ProductTerm(trailing, leading, pixels);
        var sample = new Matrix(leading.Rows, ITerm.Block);
        _correlation.Score(0, 0, Stretch.Whole, sample);
        var byChance = Enumerable
            .Range(0, sample.Rows)
            .SelectMany(row => sample.Row(row)[..Math.Min(ITerm.Block, trailing.Rows)].ToArray())
            .Average(value => MathF.Exp(Sharpness * value));
        _scale = (1 - Exceptions) / byChance;
    }

    private ProfileTerm(ProductTerm correlation, float scale) => (_correlation, _scale) = (correlation, scale);

    public static ProfileTerm Read(BinaryReader reader) => new(reader.ReadProduct(), reader.ReadSingle());

    /// <summary>Neighbours share their rows of ink.</summary>
    public static ProfileTerm OfRows(IReadOnlyList<GreyImage> images)
    {
        var profiles = new Matrix(images.Count, images[0].Height);
        Parallel.For(0, images.Count, Cores.OneThreadEach, index =>
            InkProfile.Normalize(InkProfile.OfRows(images[index]), profiles.Row(index))
        );
        return new ProfileTerm(profiles, profiles, pixels: 1);
    }

    /// <summary>The last pitch before a cut looks like the first one after it. Null if the ink has no pitch.</summary>
    public static ProfileTerm? OfPitch(float[][] profiles, int loss)
    {
        if (InkProfile.PitchOf(profiles[..Math.Min(profiles.Length, 1000)]) - loss is not ({ } pitch and > 1))
        {
            return null;
        }

        // What the blade took is missing from the end of the one pitch, and from the start of the other.
        var (trailing, leading) = (new Matrix(profiles.Length, pitch), new Matrix(profiles.Length, pitch));
        for (var index = 0; index < profiles.Length; index++)
        {
            InkProfile.Normalize(profiles[index].AsSpan(^pitch), trailing.Row(index));
            InkProfile.Normalize(profiles[index].AsSpan(0, pitch), leading.Row(index));
        }

        return new ProfileTerm(trailing, leading, pixels: 0);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)TermKind.Profile);
        _correlation.Write(writer);
        writer.Write(_scale);
    }

    public void Score(int first, int shift, Stretch stretch, Matrix scores)
    {
        _correlation.Score(first, shift, stretch, scores);
        var values = scores.Values.AsSpan();
        TensorPrimitives.Multiply(values, Sharpness, values);
        TensorPrimitives.Exp(values, values);
        TensorPrimitives.Multiply(values, _scale, values);
        TensorPrimitives.Add(values, Exceptions, values);
        TensorPrimitives.Log(values, values);
    }
}
