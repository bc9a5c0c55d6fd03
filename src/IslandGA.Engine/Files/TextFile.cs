using System.Text;
using IslandGA.Imaging;

namespace IslandGA.Engine.Files;

/// <summary>Reads text however an editor or a spreadsheet saved it.</summary>
internal static class TextFile
{
    /// <summary>The lists of a case take some hundred bytes for each of its chips.</summary>
    private const int MaxBytes = 256 << 20;

    public static string Read(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MaxBytes)
            {
                throw new InputException($"{path} is larger than {MaxBytes >> 20} MB, the limit for a text file.");
            }

            var bytes = File.ReadAllBytes(path);
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                EncodingWithoutMark(bytes),
                detectEncodingFromByteOrderMarks: true
            );
            return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                File.Exists(path) ? $"{path} cannot be read: {error.Message}" : $"The file {path} does not exist."
            );
        }
    }

    /// <summary>
    /// Our files start with ASCII, whose zero bytes give UTF-16 away. What is not UTF-8 is taken as Windows-1252.
    /// </summary>
    private static Encoding EncodingWithoutMark(byte[] bytes) =>
        bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
}
