using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>One page of the archive's list of products, parsed from JSON. Fields that are not used here may hold anything.</summary>
/// <param name="TotalCount">The number of results on all pages together, or null if it is not stated.</param>
/// <param name="NextLink">The link to the next page, or null on the last page.</param>
/// <param name="Results">The results on this page.</param>
internal sealed record ProductListPage(long? TotalCount, string? NextLink, ListedProduct[] Results)
{
    private const int Md5HexLength = 32;

    /// <exception cref="FetchException">The content is not a list of products.</exception>
    public static ProductListPage Parse(DownloadedContent content)
    {
        try
        {
            using var json = JsonDocument.Parse(
                StreamHelpers.FromMemory(content.Body),
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            JsonElement page = json.RootElement;
            if (FindProperty(page, "results") is not { ValueKind: JsonValueKind.Array } results)
            {
                throw new JsonException("it has no array 'results'");
            }

            return new ProductListPage(
                TotalCount: ReadWholeNumber(page, "count"),
                NextLink: ReadString(page, "next"),
                Results: [.. results.EnumerateArray().Select(result => ReadProduct(result, content.Address))]
            );
        }
        // JsonDocument finds invalid Unicode only when a string is read, and then throws InvalidOperationException.
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            string cause = WebPageDetector.IsWebPage(content.Body.Span)
                ? "the answer is a web page, not a list of products; the archive may have moved or be down"
                : $"the answer is not a list of products: {MessageText.ToPrintableLine(failure.Message)}";
            throw new FetchException(content.Address, cause, failure);
        }
    }

    private static ListedProduct ReadProduct(JsonElement result, Uri page) =>
        new(
            page,
            RawName: ReadString(result, "product_name") ?? "",
            Link: ReadString(result, "remote_url"),
            Size: ReadWholeNumber(result, "size"),
            Md5: ParseMd5(ReadString(result, "hash"))
        );

    /// <summary>
    /// Takes the digits from "md5:DIGITS" or from 32 digits alone. A hash of another algorithm is treated like a missing one, since the
    /// checksums inside the package are verified in any case.
    /// </summary>
    private static string? ParseMd5(string? hash) =>
        hash?.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            [string algorithm, string digits] when algorithm.Equals("md5", StringComparison.OrdinalIgnoreCase) => digits,
            [{ Length: Md5HexLength } digits] => digits,
            _ => null,
        };

    /// <summary>Returns the value of a property, or null if it is absent, null or an empty string.</summary>
    private static JsonElement? FindProperty(JsonElement parent, string name)
    {
        if (parent.ValueKind != JsonValueKind.Object || !parent.TryGetProperty(name, out JsonElement value))
        {
            return null;
        }

        bool isEmpty = value.ValueKind == JsonValueKind.Null || (value.ValueKind == JsonValueKind.String && value.ValueEquals(""));
        return isEmpty ? null : value;
    }

    private static string? ReadString(JsonElement parent, string name)
    {
        if (FindProperty(parent, name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.String)
        {
            throw CreateWrongTypeException(name, value, "a string");
        }

        return value.GetString()!.Trim();
    }

    /// <summary>Reads a whole number that is not negative. It may be a JSON number or a string.</summary>
    private static long? ReadWholeNumber(JsonElement parent, string name)
    {
        if (FindProperty(parent, name) is not { } value)
        {
            return null;
        }

        if (!long.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out long number) || number < 0)
        {
            throw CreateWrongTypeException(name, value, "a whole number");
        }

        return number;
    }

    private static JsonException CreateWrongTypeException(string name, JsonElement value, string expected) =>
        new($"'{name}' is {MessageText.Quote(value.GetRawText())}, expected {expected}");
}
