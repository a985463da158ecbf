using System.Globalization;
using System.Text.Json;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>One page of the archive's JSON. Fields that we do not use may be anything.</summary>
/// <param name="Count">How many results all pages have together, if it is stated.</param>
/// <param name="Next">The link to the next page, if there is one.</param>
/// <param name="Results">The results on this page.</param>
internal sealed record ListPage(long? Count, string? Next, ListedProduct[] Results)
{
    private const int Md5Digits = 32;

    /// <exception cref="IOException">It is no such page.</exception>
    public static ListPage Parse(Answer answer)
    {
        try
        {
            using var json = JsonDocument.Parse(Streams.Over(answer.Body), new JsonDocumentOptions { AllowDuplicateProperties = false });
            JsonElement page = json.RootElement;
            return Field(page, "results") is { ValueKind: JsonValueKind.Array } results
                ? new ListPage(
                    Number(page, "count"),
                    Text(page, "next"),
                    [.. results.EnumerateArray().Select(result => Product(result, answer.Address))]
                )
                : throw new JsonException("it has no array 'results'");
        }
        // Text that is not Unicode is found only when it is read.
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            string cause = WebPages.IsOne(answer.Body.Span)
                ? "the answer is a web page, not a list of products; the archive may have moved or be down"
                : $"the answer is no list of products: {Wording.OneLine(failure.Message)}";
            throw new FetchFailure(answer.Address, cause, failure);
        }
    }

    private static ListedProduct Product(JsonElement result, Uri page) =>
        new(page, Text(result, "product_name") ?? "", Text(result, "remote_url"), Number(result, "size"), Md5(Text(result, "hash")));

    // A hash of another kind is passed over, as none is. The package's own checksums remain.
    private static string? Md5(string? hash) =>
        hash?.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            [string kind, string digits] when kind.Equals("md5", StringComparison.OrdinalIgnoreCase) => digits,
            [{ Length: Md5Digits } digits] => digits,
            _ => null,
        };

    private static JsonElement? Field(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object
        && parent.TryGetProperty(name, out JsonElement value)
        && value.ValueKind != JsonValueKind.Null
        && !(value.ValueKind == JsonValueKind.String && value.ValueEquals(""))
            ? value
            : null;

    private static string? Text(JsonElement parent, string name) =>
        Field(parent, name) is not { } value ? null
        : value.ValueKind == JsonValueKind.String ? value.GetString()!.Trim()
        : throw Unexpected(name, value, "a string");

    private static long? Number(JsonElement parent, string name) =>
        Field(parent, name) is not { } value ? null
        : long.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out long number) && number >= 0 ? number
        : throw Unexpected(name, value, "a whole number");

    private static JsonException Unexpected(string name, JsonElement value, string expected) =>
        new($"'{name}' is {Wording.Quote(value.GetRawText())}, expected {expected}");
}
