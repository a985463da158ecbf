using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Builds the message of <c>auxcal pack</c> that says what the new product changes.</summary>
internal static class PackReport
{
    /// <summary>Summarises in one line how the data differs from the product that it is based on.</summary>
    /// <param name="document">The data that is being packed.</param>
    /// <param name="baseline">The product that <c>--against</c> or <c>--like</c> names, if any.</param>
    /// <param name="folder">
    /// The output folder. Without a baseline, it is searched for a product of the same name as the input. The input may be an edited copy
    /// that no longer has the original values, and the original is often in this folder.
    /// </param>
    /// <param name="limits">The limits for reading that product.</param>
    public static string DescribeChange(AuxCalDocument document, AuxCalDocument? baseline, string folder, ReadLimits limits)
    {
        AuxCalDocument? source = baseline ?? TryLoadOriginal(document, folder, limits);
        if (source is null)
        {
            return "packed the same data as the input has; --against PREVIOUS tells what changed before that";
        }

        var change = CalibrationDifference.Between(source.Calibration, document.Calibration);
        return $"since {source.Manifest?.ProductName ?? "the given file"}: {change.SummaryInImagedAngles}";
    }

    private static AuxCalDocument? TryLoadOriginal(AuxCalDocument document, string folder, ReadLimits limits)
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
                if (ResolvedPath.Resolve(path).Kind is FileKind.File or FileKind.Folder)
                {
                    return AuxCalDocument.Load(path, limits);
                }
            }
            catch (Exception unusable) when (unusable is DocumentFormatException or IOException or UnauthorizedAccessException)
            {
                // The user did not name this file, so a failure to read it must not stop the command.
            }
        }

        return null;
    }
}
