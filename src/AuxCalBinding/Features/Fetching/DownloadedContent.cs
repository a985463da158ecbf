namespace AuxCalBinding.Features.Fetching;

/// <summary>The content of a successful HTTP response.</summary>
/// <param name="Address">The address that it came from, after any redirects.</param>
/// <param name="Body">The complete body.</param>
internal sealed record DownloadedContent(Uri Address, ReadOnlyMemory<byte> Body);
