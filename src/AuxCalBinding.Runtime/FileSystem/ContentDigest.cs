using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// A fingerprint that recognises saved content without keeping a copy, since one document may be saved to thousands of paths. It
/// combines two independent 32-bit hashes, because the BCL's longer hashes need a native cryptography library. One of them is seeded
/// at random, so digests can be compared only within one process.
/// </summary>
/// <remarks>It is a class, because a dictionary of structs would be compiled during a program's first load.</remarks>
internal sealed record ContentDigest(int Length, uint Crc, int Hash)
{
    public static ContentDigest Compute(ReadOnlySpan<byte> content)
    {
        uint crc = 0;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(content))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        int tailLength = content.Length % sizeof(ulong);
        foreach (byte tailByte in content[^tailLength..])
        {
            crc = BitOperations.Crc32C(crc, tailByte);
        }

        var hash = new HashCode();
        hash.AddBytes(content);
        return new ContentDigest(content.Length, crc, hash.ToHashCode());
    }
}
