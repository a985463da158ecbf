using AuxCalBinding.Runtime.FileSystem.Platforms;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Reads a file back after it was written, since some file systems lose data without reporting an error.</summary>
internal static class ReadBackCheck
{
    private const int ChunkLength = 1 << 16;

    public static IOException CreateMismatchException() => new("it does not read back as it was written");

    /// <summary>Throws unless the rest of a stream is exactly the expected content.</summary>
    public static void EnsureContent(Stream written, ReadOnlySpan<byte> expected)
    {
        byte[] chunk = new byte[ChunkLength];
        int count = written.Read(chunk);
        while (count > 0)
        {
            if (!expected.StartsWith(chunk.AsSpan(0, count)))
            {
                throw CreateMismatchException();
            }

            expected = expected[count..];
            count = written.Read(chunk);
        }

        if (!expected.IsEmpty)
        {
            throw CreateMismatchException();
        }
    }

    public static void EnsureSameContent(string firstPath, string secondPath)
    {
        if (!HaveSameContent(firstPath, secondPath))
        {
            throw CreateMismatchException();
        }
    }

    public static bool HaveSameContent(string firstPath, string secondPath)
    {
        using DiskStream first = Platform.Current.OpenRead(firstPath, firstPath);
        using DiskStream second = Platform.Current.OpenRead(secondPath, secondPath);
        byte[] firstChunk = new byte[ChunkLength];
        byte[] secondChunk = new byte[ChunkLength];
        while (true)
        {
            int firstCount = first.ReadAtLeast(firstChunk, ChunkLength, throwOnEndOfStream: false);
            int secondCount = second.ReadAtLeast(secondChunk, ChunkLength, throwOnEndOfStream: false);
            if (!firstChunk.AsSpan(0, firstCount).SequenceEqual(secondChunk.AsSpan(0, secondCount)))
            {
                return false;
            }

            if (firstCount == 0)
            {
                return true;
            }
        }
    }
}
