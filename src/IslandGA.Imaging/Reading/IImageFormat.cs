namespace IslandGA.Imaging.Reading;

internal readonly record struct Frame(Picture Picture, Resolution? Resolution, string? Note = null);

/// <summary>
/// Reads one family of image files. Any other exception than <see cref="UnreadableException"/> means damage.
/// </summary>
internal interface IImageFormat
{
    /// <summary>The size of each frame, from the headers alone.</summary>
    IEnumerable<(long Width, long Height)> Measure(byte[] file);

    IEnumerable<Frame> Decode(byte[] file);
}

/// <summary>Its message goes on from the file's name: "is cut short".</summary>
internal sealed class UnreadableException(string message) : Exception(message)
{
    public static UnreadableException CutShort => new("is cut short: the end of the image is missing.");
}
