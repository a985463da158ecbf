using System.Runtime.Versioning;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

[SupportedOSPlatform("linux")]
[SupportedOSPlatform("android")]
internal sealed class LinuxPlatform : UnixPlatform
{
    // Containers have host names of their own, but share this and their locks.
    public override string KernelName
    {
        get
        {
            string? boot = null;
            DiskException.IfPossible(() => boot = File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim());
            return boot ?? base.KernelName;
        }
    }

    // A sandbox may refuse statx with any error, so only the older call's is believed.
    protected override FileStatus StatusOf(string path, bool followsLink, string given)
    {
        int error = LinuxStatus.ByStatx(path, followsLink, out FileStatus status);
        if (error is not (0 or Errno.NoEntry or Errno.NoFolder))
        {
            error = LinuxStatus.ByStat(path, followsLink, out status);
        }

        return error == 0 ? status
            : error == LinuxStatus.NotImplemented ? base.StatusOf(path, followsLink, given)
            : OfError(error, given);
    }

    protected override bool TryCopyAttributes(string from, string to) => LinuxAttributes.TryCopy(from, to);

    protected override bool TryLetRead(string path, uint user) => LinuxAttributes.TryLetRead(path, user);
}
