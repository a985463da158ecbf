using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Plans the write of a standalone file, that is, one that is written without an archive or a manifest.</summary>
internal static class StandaloneFilePlanner
{
    /// <summary>Plans to create or replace the target, or refuses if that would destroy an archive or give a misleading name.</summary>
    /// <param name="target">The file, device or pipe to write.</param>
    /// <param name="content">The bytes to write.</param>
    /// <param name="history">The history of the document that is saved, if changes by other writers are to be detected.</param>
    public static WritePlan Plan(ResolvedPath target, ReadOnlyMemory<byte> content, FileHistory? history = null)
    {
        if (target.Kind == FileKind.Stream)
        {
            return new WriteToStreamPlan(target, content);
        }

        if (RefuseIfUnsuitable(target) is { } refusal)
        {
            return refusal;
        }

        WritePlan plan = target.Kind == FileKind.Missing ? new CreateFilePlan(target, content) : new ReplaceFilePlan(target, content);
        var address = new FileAddress(target);
        Finding[] conflict = history?.FindConflict(target.DisplayPath, address, () => target.ReadAllBytes(ReadLimits.None)) ?? [];
        return plan with { DataAddress = address, Warnings = [.. conflict, .. FindFormatChange(target, content.Span)] };
    }

    /// <summary>Returns a refusal if the folder that would hold the target does not exist, and otherwise null.</summary>
    public static RefusalPlan? RefuseIfFolderIsMissing(ResolvedPath target)
    {
        if (target.PathInArchive.Length > 0)
        {
            return new RefusalPlan(target, $"'{target.FileOnDisk.DisplayPath}' is not a folder") { IsFolderMissing = true };
        }

        if (target.Kind == FileKind.Missing && target.Parent is { Kind: not FileKind.Folder } parent)
        {
            return new RefusalPlan(target, $"the folder '{parent.DisplayPath}' does not exist") { IsFolderMissing = true };
        }

        return null;
    }

    private static RefusalPlan? RefuseIfUnsuitable(ResolvedPath target)
    {
        if (target.Kind == FileKind.Folder)
        {
            return new RefusalPlan(target, "it is a folder");
        }

        if (MayBeArchive(target))
        {
            string relation = target.PathInArchive.Length > 0 ? "it lies in" : "it is";
            return new RefusalPlan(target, $"{relation} an archive, which this would destroy; choose another path");
        }

        if (RefuseIfFolderIsMissing(target) is { } refusal)
        {
            return refusal;
        }

        if (Path.EndsInDirectorySeparator(target.DisplayPath))
        {
            return new RefusalPlan(target, "there is no such folder") { IsFolderMissing = true };
        }

        if (
            ArchiveFormatDetector.HasCompressedOrArchiveExtension(target.Name)
            || ArchiveFormatDetector.HasCompressedOrArchiveExtension(target.RealPath)
        )
        {
            return new RefusalPlan(target, "the name is that of a compressed file, and this would not be one; choose another name");
        }

        return null;
    }

    private static bool MayBeArchive(ResolvedPath target)
    {
        byte[] start = target.ReadFirstBytes();
        return ArchiveFormatDetector.IsAnyArchive(start)
            || target.HasZipEndRecord()
            || (start.Length > 0 && ArchiveFormatDetector.HasSplitArchiveExtension(target.RealPath));
    }

    /// <summary>Returns a warning if XML would replace JSON, or JSON would replace XML.</summary>
    private static Finding[] FindFormatChange(ResolvedPath target, ReadOnlySpan<byte> content)
    {
        string? oldFormat = DetectTextFormat(target.ReadFirstBytes());
        string? newFormat = DetectTextFormat(content);
        if (oldFormat is null || newFormat is null || oldFormat == newFormat)
        {
            return [];
        }

        string message =
            $"it held {oldFormat}, and this save puts {newFormat} in its place; save it as {oldFormat}, or choose another name";
        return [WriteRules.CreateWarning(target.DisplayPath, WriteRules.FormatChanged, message)];
    }

    private static string? DetectTextFormat(ReadOnlySpan<byte> text) =>
        ArchiveFormatDetector.GetFirstCharacter(text) switch
        {
            '<' => "XML",
            '{' => "JSON",
            _ => null,
        };
}
