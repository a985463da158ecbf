using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>One result in the archive's list of products. None of its fields is trusted until the download has been verified.</summary>
/// <param name="Page">The address of the page that lists it.</param>
/// <param name="RawName">The name exactly as it is listed, which may be any text.</param>
/// <param name="Link">The link to the zip, if it is listed.</param>
/// <param name="Size">The zip's length in bytes, if it is listed.</param>
/// <param name="Md5">The zip's MD5, if it is listed.</param>
internal sealed record ListedProduct(Uri Page, string RawName, string? Link, long? Size, string? Md5)
{
    /// <summary>The parsed name, or null if <see cref="RawName"/> is not a conventional product name.</summary>
    public ParsedProductName? Name { get; } = ParsedProductName.Parse(RawName);

    /// <summary>Returns a clause that says how a file differs from the listed size or MD5, or null if it does not.</summary>
    public string? DescribeMismatch(ReadOnlySpan<byte> zip)
    {
        if (Size is { } size && size != zip.Length)
        {
            return $"it has {MessageText.FormatCount(zip.Length, "byte")}, but {MessageText.FormatCount(size, "byte")} are listed";
        }

        if (Md5 is null)
        {
            return null;
        }

        string actual = AuxiliaryManifest.ComputeMd5(zip);
        return actual.Equals(Md5, StringComparison.OrdinalIgnoreCase)
            ? null
            : $"its MD5 is {actual}, but {MessageText.Quote(Md5)} is listed";
    }
}
