using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Reads a whole stream into memory, and fails as soon as it exceeds <see cref="ReadLimits.MaxBytes"/>.</summary>
internal static class BoundedStreamReader
{
    private const int DefaultCapacity = 64 * 1024;

    // The length that an archive states for an entry may be false, so no more than this is allocated on the strength of it.
    private const int MaxUnverifiedCapacity = 2 * 1024 * 1024;

    // Transcoding to UTF-8 can triple the length of an input, and the result must still fit into one array.
    private const int MaxSupportedLength = 640 * 1024 * 1024;

    // Cancellation is noticed between two reads, so one read must not take long, even from a slow disk.
    private const int MaxReadLength = 2 * 1024 * 1024;

    /// <summary>Reads the stream from its current position to its end.</summary>
    /// <param name="stream">The input.</param>
    /// <param name="path">The name of the input in an error message, if it has one.</param>
    /// <param name="limits">Gives the size limit, and may cancel the read.</param>
    /// <param name="expectedLength">The stated length of a stream that cannot seek, such as an archive entry.</param>
    /// <param name="pool">Provides the first buffer, if the caller needs the bytes only until it disposes the pool.</param>
    /// <param name="onProgress">Receives all bytes read so far, after each read.</param>
    public static ReadOnlyMemory<byte> Read(
        Stream stream,
        string? path,
        ReadLimits limits,
        long? expectedLength = null,
        RentedBuffers? pool = null,
        Action<ReadOnlyMemory<byte>>? onProgress = null
    )
    {
        byte[] buffer = AllocateInitialBuffer(stream, path, limits, expectedLength, pool);
        int length = 0;
        while (stream.Read(buffer, length, Math.Min(buffer.Length - length, MaxReadLength)) is > 0 and int read)
        {
            limits.CancellationToken.ThrowIfCancellationRequested();
            length += read;
            buffer = GrowIfFull(buffer, length, path, limits);
            onProgress?.Invoke(buffer.AsMemory(0, length));
        }

        return buffer.AsMemory(0, length);
    }

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream,
        string? path,
        ReadLimits limits,
        CancellationToken cancellationToken
    )
    {
        // The token is checked here too, because a stream may ignore it.
        cancellationToken.ThrowIfCancellationRequested();
        byte[] buffer = AllocateInitialBuffer(stream, path, limits, expectedLength: null, pool: null);
        int length = 0;
        while (await stream.ReadAsync(buffer.AsMemory(length), cancellationToken).ConfigureAwait(false) is > 0 and int read)
        {
            cancellationToken.ThrowIfCancellationRequested();
            length += read;
            buffer = GrowIfFull(buffer, length, path, limits);
        }

        return buffer.AsMemory(0, length);
    }

    /// <summary>Throws a <see cref="DocumentFormatException"/> if an input of this length exceeds the size limit.</summary>
    public static void EnsureWithinLimit(long length, string? path, ReadLimits limits)
    {
        if (length > GetMaxLength(limits))
        {
            string remedy =
                GetMaxLength(limits) == MaxSupportedLength
                    ? "no larger input is supported"
                    : "if it is meant to be, raise the limit with ReadLimits.MaxBytes";
            throw new DocumentFormatException(
                Finding.CreateFatalForFile(
                    path,
                    XmlRules.Limit,
                    $"the input is larger than the limit of {GetMaxLength(limits)} bytes; {remedy}"
                )
            );
        }
    }

    private static long GetMaxLength(ReadLimits limits) => Math.Min(limits.MaxBytes, MaxSupportedLength);

    private static byte[] AllocateInitialBuffer(Stream stream, string? path, ReadLimits limits, long? expectedLength, RentedBuffers? pool)
    {
        ArgumentNullException.ThrowIfNull(stream);
        long announcedLength = Math.Max(0, stream.CanSeek ? stream.Length - stream.Position : expectedLength ?? 0);
        EnsureWithinLimit(announcedLength, path, limits);

        long capacity =
            announcedLength == 0 ? DefaultCapacity
            : stream.CanSeek ? announcedLength
            : Math.Min(announcedLength, MaxUnverifiedCapacity);

        // The extra byte lets the last read detect the end of the stream without growing the buffer.
        return pool?.Rent((int)capacity + 1) ?? GC.AllocateUninitializedArray<byte>((int)capacity + 1);
    }

    private static byte[] GrowIfFull(byte[] buffer, int length, string? path, ReadLimits limits)
    {
        EnsureWithinLimit(length, path, limits);
        if (length == buffer.Length)
        {
            Array.Resize(ref buffer, (int)Math.Min(2L * length, GetMaxLength(limits) + 1));
        }

        return buffer;
    }
}
