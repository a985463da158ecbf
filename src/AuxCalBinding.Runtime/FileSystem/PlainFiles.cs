namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>Plans the writing of a file that stands by itself.</summary>
internal static class PlainFiles
{
    public static WritePlan Plan(Location target, ReadOnlyMemory<byte> content, Origin? origin = null)
    {
        if (target.Kind == FileKind.Stream)
        {
            return new WriteToStream(target, content);
        }

        if (Obstacle(target) is { } refusal)
        {
            return refusal;
        }

        WritePlan plan = target.Kind == FileKind.Missing ? new CreateFile(target, content) : new ReplaceFile(target, content);
        var address = new FileAddress(target);
        Finding[] conflict = origin?.FindConflict(target.Given, address, () => target.Read(ReadLimits.None)) ?? [];
        return plan with { DataAddress = address, Warnings = [.. conflict, .. ChangeOfFormat(target, content.Span)] };
    }

    /// <summary>Refuses a new file or folder that has no folder to stand in.</summary>
    public static Refuse? LackOfFolder(Location target)
    {
        if (target.Inside.Length > 0)
        {
            return new Refuse(target, $"'{target.Container.Given}' is no folder") { LacksFolder = true };
        }

        return target.Kind == FileKind.Missing && target.Parent is { Kind: not FileKind.Folder } parent
            ? new Refuse(target, $"the folder '{parent.Given}' does not exist") { LacksFolder = true }
            : null;
    }

    private static Refuse? Obstacle(Location target)
    {
        if (target.Kind == FileKind.Folder)
        {
            return new Refuse(target, "it is a folder");
        }

        byte[] start = target.Peek();
        if (FileSigns.IsAnyArchive(start) || target.EndsAsZip() || (start.Length > 0 && FileSigns.IsNamedAsVolume(target.RealPath)))
        {
            string relation = target.Inside.Length > 0 ? "it lies in" : "it is";
            return new Refuse(target, $"{relation} an archive, which this would destroy; choose another path");
        }

        if (LackOfFolder(target) is { } homeless)
        {
            return homeless;
        }

        if (Path.EndsInDirectorySeparator(target.Given))
        {
            return new Refuse(target, "there is no such folder") { LacksFolder = true };
        }

        return FileSigns.HasPackedExtension(target.Name) || FileSigns.HasPackedExtension(target.RealPath)
            ? new Refuse(target, "the name promises a compressed file, and this would not be one; choose another name")
            : null;
    }

    private static Finding[] ChangeOfFormat(Location target, ReadOnlySpan<byte> content) =>
        (FormatOf(target.Peek()), FormatOf(content)) is ({ } old, { } next) && old != next
            ?
            [
                WriteRules.Warning(
                    target.Given,
                    WriteRules.FormatChanged,
                    $"it held {old}, and this save puts {next} in its place; save it as {old}, or choose another name"
                ),
            ]
            : [];

    private static string? FormatOf(ReadOnlySpan<byte> text) =>
        FileSigns.FirstSign(text) switch
        {
            '<' => "XML",
            '{' => "JSON",
            _ => null,
        };

    public static bool Holds(Location file, ReadOnlySpan<byte> content) =>
        file.Kind == FileKind.File && file.Status.Length == content.Length && file.Read(ReadLimits.None).Span.SequenceEqual(content);
}
