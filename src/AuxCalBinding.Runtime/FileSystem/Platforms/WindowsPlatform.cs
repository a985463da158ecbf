using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace AuxCalBinding.Runtime.FileSystem.Platforms;

/// <summary>The disk on Windows, where a virus scanner or an indexer may hold any file for a moment.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsPlatform : Platform
{
    private const int MostAttempts = 20;
    private const int PauseInMilliseconds = 10;
    private const uint WriteAccess = 0x40000000;

    private enum Error : uint
    {
        InvalidFunction = 0x80070001,
        AccessDenied = 0x80070005,
        SharingViolation = 0x80070020,
        LockViolation = 0x80070021,
        NotSupported = 0x80070032,
        InvalidParameter = 0x80070057,
        CannotRemoveReplaced = 0x80070497,
        CannotMoveReplacement = 0x80070498,
    }

    public override StringComparison NameComparison => StringComparison.OrdinalIgnoreCase;

    public override Location Resolve(string path, string? from, string given) => WindowsPathResolver.Resolve(path, from, given);

    public override FileStatus StatusAt(string path) => WindowsPathResolver.StatusAt(path);

    // ReplaceFile carries the access list, the attributes and the named streams over.
    public override bool TryInherit(Location old, DiskStream file) => true;

    public override DiskStream OpenRead(string path, string given)
    {
        try
        {
            return Open();
        }
        catch (FileNotFoundException)
        {
            ReplacementGap.WaitOut(path);
            return Open();
        }

        DiskStream Open() => Patiently(() => base.OpenRead(path, given), IsShared);
    }

    public override DiskStream OpenWrite(string path) => Patiently(() => base.OpenWrite(path), IsShared);

    public override void Sync(DiskStream file)
    {
        try
        {
            base.Sync(file);
        }
        catch (IOException unable) when (IsUnsupported(unable)) { }
    }

    // ReplaceFile cannot write through. Flushing what it has renamed commits the volume's log.
    public override void SyncName(string path)
    {
        using SafeFileHandle renamed = WindowsPathResolver.OpenAny(path, WriteAccess);
        try
        {
            if (!renamed.IsInvalid)
            {
                RandomAccess.FlushToDisk(renamed);
            }
        }
        catch (Exception unable) when (unable is UnauthorizedAccessException || IsUnsupported(unable)) { }
    }

    public override void Move(string from, string to) => Patiently(() => base.Move(from, to));

    public override void MoveOver(string from, string to) => Patiently(() => base.MoveOver(from, to));

    public override void Delete(string path) => Patiently(() => base.Delete(path));

    public override bool TryKeepAside(string path, string backup) => true;

    // With ignoreMetadataErrors it would succeed without the access list. A refill keeps that.
    public override bool TryReplace(string from, string to, string backup)
    {
        using FileStream? mark = ReplacementGap.Mark(to);
        try
        {
            SystemCalls.Announce("rename");
            Patiently(() => File.Replace(from, to, backup, ignoreMetadataErrors: false));
            return true;
        }
        catch (Exception unable)
            when ((unable is UnauthorizedAccessException || IsUnsupported(unable)) && File.Exists(from) && File.Exists(to))
        {
            return false;
        }
    }

    private static bool IsUnsupported(Exception failure) =>
        (Error)failure.HResult is Error.InvalidFunction or Error.NotSupported or Error.InvalidParameter;

    private static bool IsShared(Exception failure) => (Error)failure.HResult is Error.SharingViolation or Error.LockViolation;

    // Each of these leaves every file under its old name.
    private static void Patiently(Action rename) =>
        Patiently(
            () =>
            {
                rename();
                return true;
            },
            failure =>
                IsShared(failure)
                || (Error)failure.HResult is Error.AccessDenied or Error.CannotRemoveReplaced or Error.CannotMoveReplacement
        );

    // The pauses add up to about two seconds.
    private static T Patiently<T>(Func<T> step, Predicate<Exception> mayPass)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return step();
            }
            catch (Exception failure) when (attempt < MostAttempts && mayPass(failure))
            {
                Thread.Sleep(attempt * PauseInMilliseconds);
            }
        }
    }
}
