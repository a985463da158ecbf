namespace AuxCalBinding;

/// <summary>Loads a product or its JSON form, whichever the content is.</summary>
internal static class AnyForm
{
    // White space, byte-order marks and the zeros of UTF-16.
    private static ReadOnlySpan<byte> Padding => [0x20, 0x09, 0x0D, 0x0A, 0x00, 0xEF, 0xBB, 0xBF, 0xFE, 0xFF];

    public static AuxCalDocument Load(string path, ReadLimits limits) =>
        Read(ProductInput.Read(path, AuxCalSchema.ProductType, limits), limits);

    public static AuxCalDocument Load(Stream stream, ReadLimits limits) =>
        Read(ProductInput.Read(BoundedInput.Read(stream, null, limits), AuxCalSchema.ProductType, limits), limits);

    // The name decides only where the content is neither, so that the complaint is about the right format.
    public static bool IsJson(ReadOnlySpan<byte> content, string? path) =>
        content.TrimStart(Padding) switch
        {
            [(byte)'{' or (byte)'[', ..] => true,
            [(byte)'<', ..] => false,
            _ => path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true,
        };

    public static AuxCalDocument Read(ProductInput input, ReadLimits limits) =>
        input.Package is null && IsJson(input.Data.Span, input.DataPath)
            ? JsonCalibrationReader.Read(input, limits)
            : AuxCalDocument.From(input, limits);
}
