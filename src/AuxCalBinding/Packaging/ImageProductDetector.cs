using AuxCalBinding.Packaging.Manifests;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Recognises a Sentinel-1 image product that has no manifest, by its name or its folders, so that the error can give suitable advice.
/// </summary>
internal static class ImageProductDetector
{
    /// <summary>The message for an image without a manifest.</summary>
    public const string MissingManifestMessage =
        $"this is a Sentinel-1 image without its {SafeLayout.Manifest}, which tells what it was made with; "
        + "download or copy the whole image again";

    private static readonly string[] ImageFolders = ["annotation", "measurement"];

    /// <summary>Whether a package has the name or the folders of an image, and no data file of an auxiliary product.</summary>
    public static bool IsImage(ProductRoot product) =>
        !product.ListFiles(SafeLayout.DataFolder).Any(ProductNames.HasXmlExtension)
        && (IsImageName(product.FolderName) || ImageFolders.Any(folder => product.ListFiles(folder + "/").Any()));

    /// <summary>Whether the files of an archive that holds no manifest are those of an image.</summary>
    public static bool IsImage(string[] files)
    {
        // A single XML file may be calibration data that happens to be in a folder called "annotation", so it also needs the name of an
        // image in its path.
        if (files is [string onlyFile] && ProductNames.HasXmlExtension(onlyFile))
        {
            return IsInImageFolder(onlyFile) && onlyFile.Split('/').Any(IsImageName);
        }

        return files.Any(IsInImageFolder);
    }

    /// <summary>Whether a name begins as that of a Level-1 or Level-2 product, such as S1A_IW_GRDH_1SDV.</summary>
    private static bool IsImageName(string name) =>
        name is ['S', '1', _, '_', _, _, '_', _, _, _, _, '_', ..] && name[7..10] is "SLC" or "GRD" or "OCN";

    private static bool IsInImageFolder(string file) => file.Split('/') is [.., string folder, _] && ImageFolders.Contains(folder);
}
