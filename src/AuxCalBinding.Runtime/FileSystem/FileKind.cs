namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>What a path leads to.</summary>
internal enum FileKind
{
    Missing,
    File,
    Folder,

    /// <summary>A device, a pipe or an open file descriptor. It is written to directly, and never replaced.</summary>
    Stream,

    /// <summary>A symbolic link that has not been followed.</summary>
    Link,
}
