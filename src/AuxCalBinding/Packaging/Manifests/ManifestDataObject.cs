using System.Globalization;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>What a manifest states about one data file, in a <c>byteStream</c> element: its location, its size and its checksum.</summary>
internal sealed class ManifestDataObject(SourceElement byteStream)
{
    public const string Md5Name = "MD5";

    /// <summary>The link to the file, or null if the manifest does not say where the file is.</summary>
    public ManifestLink? Link => ManifestLink.FromElement(byteStream.FindDescendant("fileLocation"));

    /// <summary>Compares a file with the stated size and checksum.</summary>
    /// <param name="data">The content of the file.</param>
    /// <param name="subject">How messages refer to the file, such as "the data file".</param>
    /// <param name="md5">The MD5 of the content, if it has been computed already.</param>
    public List<Finding> Verify(ReadOnlySpan<byte> data, string subject, string? md5 = null)
    {
        string? sizeText = byteStream.GetAttributeValue("size")?.Trim();
        long? statedSize = long.TryParse(sizeText, NumberStyles.None, CultureInfo.InvariantCulture, out long size) ? size : null;
        SourceElement? checksum = FindMd5Checksum();
        string? statedMd5 = checksum?.Text.Trim();
        md5 ??= AuxiliaryManifest.ComputeMd5(data);
        bool isMd5Wrong = statedMd5 is not null && !md5.Equals(statedMd5, StringComparison.OrdinalIgnoreCase);

        string? conversion = isMd5Wrong ? LineEndConversionDetector.Detect(data, statedSize, statedMd5!) : null;
        string advice = conversion is null
            ? "it was edited or damaged after packing, so fetch it again or pack it anew"
            : $"only its line ends differ: they were converted {conversion}, as Git or a transfer in text mode can do, "
                + "so convert them back or fetch it again";

        List<Finding> findings = [];
        if (statedSize is null)
        {
            string found = sizeText is null ? "no size" : $"the size {MessageText.Quote(sizeText)}";
            findings.Add(byteStream.CreateFinding(PackageRules.InvalidManifest, $"found {found}, expected a number of bytes"));
        }
        else if (statedSize != data.Length)
        {
            string message = $"{subject} has {data.Length} bytes, but the manifest says {statedSize}; {advice}";
            findings.Add(byteStream.CreateFinding(PackageRules.SizeMismatch, message));
        }

        if (checksum is null)
        {
            findings.Add(byteStream.CreateFinding(PackageRules.InvalidManifest, $"the manifest has no MD5 checksum for {subject}"));
        }
        else if (isMd5Wrong)
        {
            string message = $"{subject}'s MD5 is {md5}, but the manifest says {MessageText.Quote(statedMd5!)}; {advice}";
            findings.Add(checksum.CreateFinding(PackageRules.ChecksumMismatch, message));
        }

        return findings;
    }

    private SourceElement? FindMd5Checksum()
    {
        SourceElement? checksum = byteStream.FindDescendant("checksum");
        return Md5Name.Equals(checksum?.GetAttributeValue("checksumName"), StringComparison.OrdinalIgnoreCase) ? checksum : null;
    }
}
