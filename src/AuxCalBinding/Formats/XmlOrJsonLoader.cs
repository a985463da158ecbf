using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Formats;

/// <summary>Loads a document from XML, from a package or from the JSON form, and tells them apart by their content.</summary>
internal static class XmlOrJsonLoader
{
    public static AuxCalDocument Load(string path, ReadLimits limits) =>
        Read(ProductInput.Read(path, AuxCalSchema.ProductType, limits), limits);

    public static AuxCalDocument Load(Stream stream, ReadLimits limits) =>
        Read(ProductInput.Read(stream, AuxCalSchema.ProductType, limits), limits);

    /// <summary>
    /// Whether the content is JSON and not XML. The file's extension decides only if the content begins like neither, so that the error
    /// message is about the format that the user meant.
    /// </summary>
    public static bool IsJson(ReadOnlySpan<byte> content, string? path) =>
        ArchiveFormatDetector.GetFirstCharacter(content) switch
        {
            '{' or '[' => true,
            '<' => false,
            _ => path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true,
        };

    public static AuxCalDocument Read(ProductInput input, ReadLimits limits) =>
        input.Package is null && IsJson(input.Data.Span, input.DataPath)
            ? JsonCalibrationReader.Read(input, limits)
            : AuxCalDocument.FromInput(input, limits);
}
