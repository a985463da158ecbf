using AuxCalBinding.Runtime.FileSystem.Platforms;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// An unbuffered stream over a file. Every failed read throws a <see cref="DiskException"/>, so that code which reads through this
/// stream, such as an archive reader, cannot mistake a disk error for damaged content.
/// </summary>
/// <param name="file">The open file, which this stream disposes.</param>
/// <param name="name">The path to show in messages. For a file that is open for writing, it is the real path.</param>
internal sealed class DiskStream(FileStream file, string name) : Stream
{
    private const int CopyBufferLength = 1 << 16;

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
                SystemCalls.ThrowIfErrorInjected("fstat");
                return SeekableFile.Length;
            }
            catch (IOException failure)
            {
                throw CreateReadException(failure);
            }
        }
    }

    public override long Position
    {
        get => SeekableFile.Position;
        set => SeekableFile.Position = value;
    }

    // After any error of lseek, the BCL concludes that the file is a pipe. Here that is reported as the disk error that it may be.
    private FileStream SeekableFile => file.CanSeek ? file : throw new DiskException("the system cannot seek in it", Errno.InputOutput);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        try
        {
            SystemCalls.ThrowIfErrorInjected("read");
            return file.Read(buffer);
        }
        catch (IOException failure)
        {
            throw CreateReadException(failure);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        SystemCalls.ThrowIfErrorInjected("write");
        file.Write(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        origin == SeekOrigin.End ? SeekableFile.Seek(Length + offset, SeekOrigin.Begin) : SeekableFile.Seek(offset, origin);

    public override void SetLength(long value)
    {
        SystemCalls.ThrowIfErrorInjected("ftruncate");
        SeekableFile.SetLength(value);
    }

    public override void Flush() { }

    /// <summary>Copies another file into this newly opened one, and truncates any old content beyond the end of the copy.</summary>
    public void OverwriteFrom(string sourcePath)
    {
        using DiskStream source = Platform.Current.OpenRead(sourcePath, sourcePath);
        source.CopyTo(this, CopyBufferLength);
        if (Length > Position)
        {
            SetLength(Position);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            file.Dispose();
        }

        base.Dispose(disposing);
    }

    private DiskException CreateReadException(IOException failure) =>
        new($"Cannot read '{name}': {SystemCalls.DescribeCause(failure)}.", failure.HResult);
}
