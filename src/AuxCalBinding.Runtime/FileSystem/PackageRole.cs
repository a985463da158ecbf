namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The role of a file in the package around it.</summary>
internal enum PackageRole
{
    /// <summary>The file is a data object, whose size and checksum the manifest states.</summary>
    Data,

    /// <summary>The file is the manifest, an XSD, or another file that the manifest refers to.</summary>
    Support,

    /// <summary>The manifest is malformed or too large to read, so the file may have any role.</summary>
    Unknown,

    /// <summary>Permission is denied to read the manifest or to follow its references, so the file may have any role.</summary>
    AccessDenied,
}
