using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace IslandGA.Imaging;

/// <summary>Changes a picture's size, through ImageSharp.</summary>
internal static class Resampling
{
    public static void Resize(Picture source, Picture target)
    {
        if (source.IsGrey)
        {
            Resize<L8>(source, target);
        }
        else
        {
            Resize<Rgb24>(source, target);
        }
    }

    private static void Resize<TPixel>(Picture source, Picture target)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using var image = Image.LoadPixelData<TPixel>(source.Bytes, source.Width, source.Height);
        image.Mutate(pixels => pixels.Resize(target.Width, target.Height, KnownResamplers.Bicubic));
        image.CopyPixelDataTo(target.Bytes);
    }
}
