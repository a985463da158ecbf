using AuxCalBinding.Runtime.FileSystem.Platforms;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>An open file without a buffer. A read that fails is a <see cref="DiskException"/>, whoever is reading.</summary>
/// <param name="file">The file, which it owns.</param>
/// <param name="name">What messages call it.</param>
internal sealed class DiskStream(FileStream file, string name) : Stream
{
    private const int ChunkLength = 1 << 16;

    public SafeFileHandle Handle => file.SafeFileHandle;

    public string Name => name;

    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length
    {
        get
        {
            try
            {
                SystemCalls.Announce("fstat");
                return Seekable.Length;
            }
            catch (IOException failure)
            {
                throw Unreadable(failure);
            }
        }
    }

    public override long Position
    {
        get => Seekable.Position;
        set => Seekable.Position = value;
    }

    // The BCL takes any error of lseek for the sign of a pipe.
    private FileStream Seekable =>
        file.CanSeek ? file : throw new DiskException("the system cannot tell a position in it", Errno.InputOutput);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            SystemCalls.Announce("read");
            return file.Read(buffer);
        }
        catch (IOException failure)
        {
            throw Unreadable(failure);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        SystemCalls.Announce("write");
        file.Write(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        origin == SeekOrigin.End ? Seekable.Seek(Length + offset, SeekOrigin.Begin) : Seekable.Seek(offset, origin);

    public override void SetLength(long value)
    {
        SystemCalls.Announce("ftruncate");
        Seekable.SetLength(value);
    }

    public override void Flush() { }

    /// <summary>Writes another file over this one from the start, and cuts off what is left.</summary>
    public void FillFrom(string path)
    {
        using DiskStream source = Platform.Current.OpenRead(path, path);
        source.CopyTo(this, ChunkLength);
        if (Length > Position)
        {
            SetLength(Position);
        }
    }

    /// <summary>Whether the rest of two streams is the same.</summary>
    public static bool AreEqual(Stream one, Stream other)
    {
        (byte[] ours, byte[] theirs) = (new byte[ChunkLength], new byte[ChunkLength]);
        int read;
        do
        {
            read = one.ReadAtLeast(ours, ChunkLength, throwOnEndOfStream: false);
            if (!ours.AsSpan(0, read).SequenceEqual(theirs.AsSpan(0, other.ReadAtLeast(theirs, ChunkLength, throwOnEndOfStream: false))))
            {
                return false;
            }
        } while (read > 0);

        return true;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    private DiskException Unreadable(IOException failure) => new($"Cannot read '{name}': {SystemCalls.CauseOf(failure)}.", failure.HResult);
}
