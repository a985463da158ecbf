namespace AuxCalBinding.Tests.Support;

/// <summary>A test that is skipped without what it needs, unless AUXCAL_REQUIRE_ALL is set.</summary>
public sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(Needs needs) => Skip = SkipReason(needs);

    /// <summary>Why a test with these needs is skipped here, or null if it runs.</summary>
    public static string SkipReason(Needs needs) =>
        Enum.GetValues<Needs>()
            .Where(need => needs.HasFlag(need) && !IsRequired(need) && !IsMet(need))
            .Select(need => $"Needs {need}.")
            .FirstOrDefault();

    // CI cannot install Windows, or give itself the right to mount.
    private static bool IsRequired(Needs need) =>
        need is not (Needs.Windows or Needs.Mounts) && Environment.GetEnvironmentVariable("AUXCAL_REQUIRE_ALL") is not null;

    private static bool IsMet(Needs need) =>
        need switch
        {
            Needs.Shared => Directory.Exists(TestPaths.Real("cal")),
            Needs.ProductFolder => TestPaths.OwnProducts is not null || IsMet(Needs.Shared),
            Needs.Xmllint => IsOnPath("xmllint"),
            Needs.Md5sum => IsOnPath("md5sum"),
            Needs.NativeToolchain => IsOnPath("clang"),
            Needs.Git => IsOnPath("git"),
            Needs.FileTools => OperatingSystem.IsLinux()
                && ((string[])["zip", "unzip", "tar", "bsdtar", "setfacl", "setfattr"]).All(IsOnPath),
            Needs.Linux => OperatingSystem.IsLinux(),
            Needs.Windows => OperatingSystem.IsWindows(),
            Needs.Strace => OperatingSystem.IsLinux() && IsOnPath("strace"),
            Needs.Mounts => OperatingSystem.IsLinux() && IsOnPath("unshare") && ProcessResult.OfProgram("unshare", "-m", "true").Code == 0,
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
