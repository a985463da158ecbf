namespace AuxCalBinding.Tests.Support;

[Flags]
public enum Needs
{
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
    Linux = 1 << 16,
    Windows = 1 << 17,
    Strace = 1 << 18,

    /// <summary>The right to mount in a namespace of its own, which root lacks in most containers.</summary>
    Mounts = 1 << 19,
}

/// <summary>A test that is skipped without what it needs, unless AUXCAL_REQUIRE_ALL is set.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = Lacking(needs);

    public static string Lacking(Needs needs) =>
        Enum.GetValues<Needs>()
            .Where(need => needs.HasFlag(need) && !IsRequired(need) && !IsMet(need))
            .Select(need => $"Needs {need}.")
            .FirstOrDefault();

    // No installation can meet these two.
    private static bool IsRequired(Needs need) =>
        need is not (Needs.Windows or Needs.Mounts) && Environment.GetEnvironmentVariable("AUXCAL_REQUIRE_ALL") is not null;

    private static bool IsMet(Needs need) =>
        need switch
        {
            Needs.Shared => Directory.Exists(Places.Real("cal")),
            Needs.Xmllint => IsOnPath("xmllint"),
            Needs.Md5sum => IsOnPath("md5sum"),
            Needs.NativeToolchain => IsOnPath("clang"),
            Needs.Git => IsOnPath("git"),
            Needs.FileTools => OperatingSystem.IsLinux()
                && ((string[])["zip", "unzip", "tar", "bsdtar", "setfacl", "setfattr"]).All(IsOnPath),
            Needs.Linux => OperatingSystem.IsLinux(),
            Needs.Windows => OperatingSystem.IsWindows(),
            Needs.Strace => OperatingSystem.IsLinux() && IsOnPath("strace"),
            Needs.Mounts => OperatingSystem.IsLinux() && IsOnPath("unshare") && Outcome.OfProgram("unshare", "-m", "true").Code == 0,
            Needs.Xz => IsOnPath("xz"),
            Needs.Python => IsOnPath("python3"),
            Needs.Root => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess,
            _ => !OperatingSystem.IsWindows(),
        };

    private static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, program)) || File.Exists(Path.Join(folder, program + ".exe")));
}

/// <inheritdoc cref="FactWithAttribute"/>
public sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(Needs needs) => Skip = FactWithAttribute.Lacking(needs);
}
