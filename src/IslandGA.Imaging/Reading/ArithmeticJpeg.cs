using System.Runtime.InteropServices;
using JpegLibrary;
using SixLabors.ImageSharp.ColorSpaces;
using SixLabors.ImageSharp.ColorSpaces.Conversion;
using SixLabors.ImageSharp.PixelFormats;

namespace IslandGA.Imaging.Reading;

/// <summary>A JPEG file with arithmetic coding, which libjpeg reads but neither its port nor ImageSharp does.</summary>
internal sealed class ArithmeticJpeg(int width, int height, int channels) : JpegBlockOutputWriter
{
    private const int Block = 8;

    private readonly byte[] _samples = new byte[(long)width * height * channels];

    /// <summary>The samples row by row: grey, or red, green and blue.</summary>
    public static byte[] Decode(byte[] file)
    {
        var decoder = new JpegDecoder();
        decoder.SetInput(file);
        decoder.Identify();
        if (decoder is not { Precision: 8, NumberOfComponents: 1 or 3 })
        {
            throw new InvalidDataException("With arithmetic coding, only grey and RGB of 8 bits are read.");
        }

        var output = new ArithmeticJpeg(decoder.Width, decoder.Height, decoder.NumberOfComponents);
        decoder.SetOutputWriter(output);
        decoder.Decode();
        if (decoder.NumberOfComponents == 3)
        {
            ToRgb(MemoryMarshal.Cast<byte, Rgb24>(output._samples.AsSpan()));
        }

        return output._samples;
    }

    public override void WriteBlock(ref short blockRef, int componentIndex, int x, int y)
    {
        var block = MemoryMarshal.CreateReadOnlySpan(ref blockRef, Block * Block);
        for (var row = 0; row < Math.Min(Block, height - y); row++)
        {
            for (var column = 0; column < Math.Min(Block, width - x); column++)
            {
                var pixel = ((y + row) * width) + x + column;
                _samples[(pixel * channels) + componentIndex] = byte.CreateSaturating(block[(row * Block) + column]);
            }
        }
    }

    private static void ToRgb(Span<Rgb24> pixels)
    {
        var converter = new ColorSpaceConverter();
        foreach (ref var pixel in pixels)
        {
            pixel = converter.ToRgb(new YCbCr(pixel.R, pixel.G, pixel.B));
        }
    }
}
