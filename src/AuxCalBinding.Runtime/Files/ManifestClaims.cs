using System.Xml;

namespace AuxCalBinding.Runtime;

/// <summary>Guards a file of a SAFE package that is written by itself: the manifest may vouch for its content, or it may be no data at all.</summary>
internal static class ManifestClaims
{
    private const string Manifest = "manifest.safe";

    public static WritePlan Heed(WritePlan plan, ReadOnlyMemory<byte> content)
    {
        Location target = plan.Target;
        if (plan is ReplaceFile && IsOtherPart(target, content))
        {
            return new Refuse(target, "it is another part of a SAFE package, which this would destroy; choose another path");
        }

        if (
            plan is not (CreateFile or ReplaceFile)
            || target.FoldersAround().FirstOrDefault(folder => Claims(folder, target, "fileLocation")) is not { } package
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

    private static bool IsOtherPart(Location target, ReadOnlyMemory<byte> content) =>
        target
            .FoldersAround()
            .Any(folder =>
                folder.Below(Manifest).Kind == FileKind.File
                && (folder.Below(Manifest).IsSameName(target) || Claims(folder, target, tag: null))
            )
        && RootOf(target.Read(ReadLimits.None)) is { } old
        && old != RootOf(content);

    private static string? RootOf(ReadOnlyMemory<byte> xml)
    {
        try
        {
            using var stream = new MemoryStream(xml.ToArray());
            using var reader = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static bool Claims(Location folder, Location file, string? tag)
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
                if ((tag is null || reader.LocalName == tag) && reader.GetAttribute("href") is { } href && Names(folder, href, file))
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
