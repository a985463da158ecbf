namespace AuxCalBinding.Runtime;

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
        return origin?.IsAt(target) == true
            ? plan with
            {
                IsInPlace = true,
                Warnings = Holds(target, origin.Expected) ? [] : [Origin.Changed(target.Given)],
            }
            : plan;
    }

    /// <summary>Refuses a new file or folder that has no folder to stand in.</summary>
    public static Refuse? LackOfFolder(Location target) =>
        target.Inside.Length > 0 ? new Refuse(target, $"'{target.Container.Given}' is no folder") { LacksFolder = true }
        : target.Kind == FileKind.Missing && target.Parent is { Kind: not FileKind.Folder } parent
            ? new Refuse(target, $"the folder '{parent.Given}' does not exist") { LacksFolder = true }
        : null;

    private static Refuse? Obstacle(Location target)
    {
        byte[] start = target.Peek();
        return target.Kind == FileKind.Folder ? new Refuse(target, "it is a folder")
            : FileSigns.IsArchive(start) || FileSigns.IsOtherArchive(start)
                ? new Refuse(
                    target,
                    $"{(target.Inside.Length > 0 ? "it lies in" : "it is")} an archive, which this would destroy; choose another path"
                )
            : LackOfFolder(target) is { } homeless ? homeless
            : Path.EndsInDirectorySeparator(target.Given) ? new Refuse(target, "there is no such folder") { LacksFolder = true }
            : FileSigns.HasPackedExtension(target.Name) || FileSigns.HasPackedExtension(target.RealPath)
                ? new Refuse(target, "the name promises a compressed file, and this would not be one; choose another name")
            : null;
    }

    private static bool Holds(Location file, ReadOnlySpan<byte> content) =>
        file.Kind == FileKind.File && file.Status.Length == content.Length && file.Read(ReadLimits.None).Span.SequenceEqual(content);
}
