namespace AuxCalBinding.Tests.Support;

/// <summary>What a test needs beyond the .NET SDK.</summary>
[Flags]
public enum Needs
{
    /// <summary>The published products and public suites in ../shared, beside the checkout.</summary>
    Shared = 1,
    Xmllint = 2,
    Md5sum = 4,
    NativeToolchain = 8,
    Git = 16,
    Unix = 32,

    /// <summary>Linux, with Info-ZIP, GNU tar, bsdtar and the tools for access lists and extended attributes.</summary>
    FileTools = 64,
    Root = 128,
    Python = 256,
    Xz = 512,

    /// <summary>A folder of products, which is the one that AUXCAL_PRODUCTS names, or else ../shared.</summary>
    ProductFolder = 1024,
    Linux = 1 << 16,
    Windows = 1 << 17,
    Strace = 1 << 18,

    /// <summary>The right to mount in a namespace of its own, which root lacks in most containers.</summary>
    Mounts = 1 << 19,
}
