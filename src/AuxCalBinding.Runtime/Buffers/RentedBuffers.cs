using System.Buffers;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>
/// Rents arrays from the shared pool, and returns them all when it is disposed. It holds input that is needed only during one call, so
/// that checking many files leaves no large garbage.
/// </summary>
internal sealed class RentedBuffers : IDisposable
{
    private readonly List<byte[]> _rented = [];

    public byte[] Rent(int length)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(length);
        _rented.Add(buffer);
        return buffer;
    }

    public void Dispose()
    {
        _rented.ForEach(buffer => ArrayPool<byte>.Shared.Return(buffer));
        _rented.Clear();
    }
}
