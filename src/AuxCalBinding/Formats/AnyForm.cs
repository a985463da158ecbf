using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Formats;

/// <summary>Loads a product or its JSON form, whichever the content is.</summary>
internal static class AnyForm
{
    public static AuxCalDocument Load(string path, ReadLimits limits) =>
        Read(ProductInput.Read(path, AuxCalSchema.ProductType, limits), limits);

    public static AuxCalDocument Load(Stream stream, ReadLimits limits) =>
        Read(ProductInput.Read(stream, AuxCalSchema.ProductType, limits), limits);

    // The name decides only where the content is neither, so that the complaint is about the right format.
    public static bool IsJson(ReadOnlySpan<byte> content, string? path) =>
        FileSigns.FirstSign(content) switch
        {
            '{' or '[' => true,
            '<' => false,
            _ => path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true,
        };

    public static AuxCalDocument Read(ProductInput input, ReadLimits limits) =>
        input.Package is null && IsJson(input.Data.Span, input.DataPath)
            ? JsonCalibrationReader.Read(input, limits)
            : AuxCalDocument.From(input, limits);
}
