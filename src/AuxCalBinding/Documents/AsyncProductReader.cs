using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Documents;

/// <summary>Reads the data file of a product as <see cref="ProductInput"/> does, and can be cancelled while it reads or unpacks.</summary>
internal static class AsyncProductReader
{
    public static Task<ProductInput> ReadAsync(string path, string? productType, ReadLimits? limits, CancellationToken cancellationToken) =>
        CancellableRead.RunAsync(cancellable => ProductInput.Read(path, productType, cancellable), limits, cancellationToken);

    public static async Task<ProductInput> ReadAsync(
        Stream stream,
        string? productType,
        ReadLimits? limits,
        CancellationToken cancellationToken
    )
    {
        ReadOnlyMemory<byte> bytes = await BoundedStreamReader
            .ReadAsync(stream, path: null, limits ?? ReadLimits.Default, cancellationToken)
            .ConfigureAwait(false);
        return await CancellableRead
            .RunAsync(cancellable => ProductInput.Read(bytes, productType, cancellable), limits, cancellationToken)
            .ConfigureAwait(false);
    }
}
