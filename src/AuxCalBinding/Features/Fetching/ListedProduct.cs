using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>One result in the archive's list. Nothing in it is trusted until the download bears it out.</summary>
/// <param name="Page">The address that listed it.</param>
/// <param name="GivenName">Its name as it was listed.</param>
/// <param name="Link">Where to download it, if that is listed.</param>
/// <param name="Size">The zip's length in bytes, if it is listed.</param>
/// <param name="Md5">The zip's MD5, if it is listed.</param>
internal sealed record ListedProduct(Uri Page, string GivenName, string? Link, long? Size, string? Md5)
{
    /// <summary>Null if the listed name is no product's.</summary>
    public WantedName? Name { get; } = WantedName.Parse(GivenName);

    /// <summary>Says how a file differs from what is listed, or gives null.</summary>
    public string? Mismatch(ReadOnlySpan<byte> zip)
    {
        if (Size is { } size && size != zip.Length)
        {
            return $"it has {Wording.Count(zip.Length, "byte")}, but {Wording.Count(size, "byte")} are listed";
        }

        if (Md5 is null)
        {
            return null;
        }

        string found = ManifestFile.Md5Of(zip);
        return found.Equals(Md5, StringComparison.OrdinalIgnoreCase) ? null : $"its MD5 is {found}, but {Wording.Quote(Md5)} is listed";
    }
}
