using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Says in one line what a new product changes.</summary>
internal static class PackReport
{
    /// <param name="document">The data that is packed.</param>
    /// <param name="named">The product that the call names to compare it with, if any.</param>
    /// <param name="folder">Where it goes. An edited copy no longer has its source's values, but that product often lies there.</param>
    /// <param name="limits">Bounds on what is read.</param>
    public static string Describe(AuxCalDocument document, AuxCalDocument? named, string folder, ReadLimits limits)
    {
        if ((named ?? Original(document, folder, limits)) is not { } source)
        {
            return "packed the same data as the input has; --against PREVIOUS tells what changed before that";
        }

        var change = CalibrationDifference.Between(source.Calibration, document.Calibration);
        return $"since {source.Manifest?.ProductName ?? "the given file"}: {change.Summary}";
    }

    private static AuxCalDocument? Original(AuxCalDocument document, string folder, ReadLimits limits)
    {
        if (document.Manifest?.ProductName is not { } name)
        {
            return null;
        }

        foreach (string extension in (string[])["", ".zip", ".TGZ"])
        {
            try
            {
                string path = Path.Join(folder, name + extension);
                if (Location.Look(path).Kind is FileKind.File or FileKind.Folder)
                {
                    return AuxCalDocument.Load(path, limits);
                }
            }
            catch (Exception unusable) when (unusable is DocumentFormatException or IOException or UnauthorizedAccessException)
            {
                // Nobody asked for this file, so it must not stop the command.
            }
        }

        return null;
    }
}
