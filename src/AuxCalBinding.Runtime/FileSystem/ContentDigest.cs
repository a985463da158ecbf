using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// Recognises content without keeping it, since one document may be saved to thousands of paths. It joins two independent 32-bit
/// hashes, because the BCL's longer ones need a native cryptography library. It is meaningful only within one process.
/// </summary>
internal readonly record struct ContentDigest(int Length, uint Crc, int Hash)
{
    public static ContentDigest Of(ReadOnlySpan<byte> content)
    {
        uint crc = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(content))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte last in content[^(content.Length % sizeof(ulong))..])
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        var hash = new HashCode();
        hash.AddBytes(content);
        return new ContentDigest(content.Length, crc, hash.ToHashCode());
    }
}
