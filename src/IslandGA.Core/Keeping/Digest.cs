using System.Security.Cryptography;
using System.Text;

namespace IslandGA.Core.Keeping;

/// <summary>SHA-256, in hexadecimal.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string Of(IEnumerable<string> lines) => Of(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    /// <summary>Of what is written, without holding its bytes.</summary>
    public static string Of(Action<BinaryWriter> write)
    {
        using var sha = SHA256.Create();
        var hashing = new CryptoStream(Stream.Null, sha, CryptoStreamMode.Write);
        using (var writer = new BinaryWriter(new BufferedStream(hashing, 1 << 16)))
        {
            write(writer);
        }

        return Convert.ToHexStringLower(sha.Hash!);
    }
}
