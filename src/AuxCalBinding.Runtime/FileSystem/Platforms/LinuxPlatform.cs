using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>Adds file IDs, owners, extended attributes and access control lists on Linux and Android.</summary>
[SupportedOSPlatform("linux")]
[SupportedOSPlatform("android")]
internal sealed class LinuxPlatform : UnixPlatform
{
    // Containers on one machine have different host names, but they share the boot ID and see each other's locks.
    public override string KernelId
    {
        get
        {
            string? bootId = null;
            BestEffort.Run(() => bootId = File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim());
            return bootId ?? base.KernelId;
        }
    }

    protected override FileStatus ReadStatus(string path, bool followLink, string displayPath)
    {
        // A sandbox may reject statx with any error, so an error is believed only if the older fstatat reports it.
        int error = LinuxStat.ReadWithStatx(path, followLink, out FileStatus status);
        if (error is not (0 or Errno.NoSuchFile or Errno.NotADirectory))
        {
            error = LinuxStat.ReadWithFstatat(path, followLink, out status);
        }

        return error switch
        {
            0 => status,
            LinuxStat.NotImplemented => base.ReadStatus(path, followLink, displayPath),
            _ => InterpretStatError(error, displayPath),
        };
    }

    protected override bool TryCopyAttributes(string source, string destination) => LinuxAttributes.TryCopyAll(source, destination);

    protected override bool TryGrantReadByAccessList(string path, uint user) => LinuxAttributes.TryGrantRead(path, user);
}
