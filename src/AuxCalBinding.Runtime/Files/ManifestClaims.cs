using System.Xml;

namespace AuxCalBinding.Runtime;

/// <summary>Warns when a file is written by itself although the manifest of a SAFE package vouches for its content.</summary>
internal static class ManifestClaims
{
    private const string Manifest = "manifest.safe";

    public static WritePlan Heed(WritePlan plan, ReadOnlyMemory<byte> content)
    {
        Location target = plan.Target;
        if (
            plan is not (CreateFile or ReplaceFile)
            || target.FoldersAround().FirstOrDefault(folder => Claims(folder, target)) is not { } package
            || PlainFiles.Holds(target, content.Span)
        )
        {
            return plan;
        }

        string text =
            $"'{package.Below(Manifest).Given}' states this file's size and checksum, and is not updated; "
            + "SafeDocument saves an auxiliary product with its manifest";
        return plan with { Warnings = [.. plan.Warnings, WriteRules.Warning(target.Given, WriteRules.StaleManifest, text)] };
    }

    private static bool Claims(Location folder, Location file)
    {
        try
        {
            if (folder.Below(Manifest) is not { Kind: FileKind.File } manifest || manifest.IsSameName(file))
            {
                return false;
            }

            using Stream stream = manifest.OpenRead();
            using var reader = XmlReader.Create(
                stream,
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, MaxCharactersInDocument = ReadLimits.Default.MaxBytes }
            );
            while (reader.Read())
            {
                if (reader.LocalName == "fileLocation" && reader.GetAttribute("href") is { } href && Names(folder, href, file))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception unreadable) when (unreadable is XmlException or UnauthorizedAccessException)
        {
            // A manifest that cannot be read may name any file below it.
            return unreadable is XmlException || File.Exists(Path.Join(folder.RealPath, Manifest));
        }
    }

    private static bool Names(Location folder, string href, Location file)
    {
        try
        {
            return folder.Below(Uri.UnescapeDataString(href.Trim()).Replace('\\', '/')).IsSameName(file);
        }
        catch (Exception nowhere) when (nowhere is (IOException and not DiskException) or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
