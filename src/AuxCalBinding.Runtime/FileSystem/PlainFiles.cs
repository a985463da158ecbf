namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Plans the write of a standalone file, that is, one that is written without an archive or a manifest.</summary>
internal static class PlainFiles
{
    /// <summary>Plans to create or replace the target, or refuses if that would destroy an archive or give a misleading name.</summary>
    /// <param name="target">The file, device or pipe to write.</param>
    /// <param name="content">The bytes to write.</param>
    /// <param name="history">The history of the document that is saved, if changes by other writers are to be detected.</param>
    public static WritePlan Plan(Location target, ReadOnlyMemory<byte> content, Origin? history = null)
    {
        if (target.Kind == FileKind.Stream)
        {
            return new WriteToStream(target, content);
        }

        if (RefuseIfUnsuitable(target) is { } refusal)
        {
            return refusal;
        }

        WritePlan plan = target.Kind == FileKind.Missing ? new CreateFile(target, content) : new ReplaceFile(target, content);
        var address = new FileAddress(target);
        Finding[] conflict = history?.FindConflict(target.Given, address, () => target.Read(ReadLimits.None)) ?? [];
        return plan with { DataAddress = address, Warnings = [.. conflict, .. FindFormatChange(target, content.Span)] };
    }

    /// <summary>Returns a refusal if the folder that would hold the target does not exist, and otherwise null.</summary>
    public static Refuse? LackOfFolder(Location target)
    {
        if (target.Inside.Length > 0)
        {
            return new Refuse(target, $"'{target.Container.Given}' is not a folder") { IsFolderMissing = true };
        }

        if (target.Kind == FileKind.Missing && target.Parent is { Kind: not FileKind.Folder } parent)
        {
            return new Refuse(target, $"the folder '{parent.Given}' does not exist") { IsFolderMissing = true };
        }

        return null;
    }

    private static Refuse? RefuseIfUnsuitable(Location target)
    {
        if (target.Kind == FileKind.Folder)
        {
            return new Refuse(target, "it is a folder");
        }

        if (MayBeArchive(target))
        {
            string relation = target.Inside.Length > 0 ? "it lies in" : "it is";
            return new Refuse(target, $"{relation} an archive, which this would destroy; choose another path");
        }

        if (LackOfFolder(target) is { } refusal)
        {
            return refusal;
        }

        if (Path.EndsInDirectorySeparator(target.Given))
        {
            return new Refuse(target, "there is no such folder") { IsFolderMissing = true };
        }

        if (FileSigns.HasCompressedOrArchiveExtension(target.Name) || FileSigns.HasCompressedOrArchiveExtension(target.RealPath))
        {
            return new Refuse(target, "the name is that of a compressed file, and this would not be one; choose another name");
        }

        return null;
    }

    private static bool MayBeArchive(Location target)
    {
        byte[] start = target.Peek();
        return FileSigns.IsAnyArchive(start)
            || target.EndsAsZip()
            || (start.Length > 0 && FileSigns.HasSplitArchiveExtension(target.RealPath));
    }

    /// <summary>Returns a warning if XML would replace JSON, or JSON would replace XML.</summary>
    private static Finding[] FindFormatChange(Location target, ReadOnlySpan<byte> content)
    {
        string? oldFormat = DetectTextFormat(target.Peek());
        string? newFormat = DetectTextFormat(content);
        if (oldFormat is null || newFormat is null || oldFormat == newFormat)
        {
            return [];
        }

        string message =
            $"it held {oldFormat}, and this save puts {newFormat} in its place; save it as {oldFormat}, or choose another name";
        return [WriteRules.Warning(target.Given, WriteRules.FormatChanged, message)];
    }

    private static string? DetectTextFormat(ReadOnlySpan<byte> text) =>
        FileSigns.FirstSign(text) switch
        {
            '<' => "XML",
            '{' => "JSON",
            _ => null,
        };
}
