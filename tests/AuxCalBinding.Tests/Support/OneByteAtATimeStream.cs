namespace AuxCalBinding.Tests.Support;

/// <summary>A stream like a slow pipe: it cannot seek, and each read gives one byte.</summary>
internal sealed class OneByteAtATimeStream(byte[] bytes) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
}
