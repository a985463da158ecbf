using System.Text;
using System.Text.Json;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Formats;

/// <summary>
/// A value in well-formed JSON, known by its offset, which JsonDocument does not give. Whatever is not as expected throws,
/// with its line and column.
/// </summary>
/// <param name="Text">The whole file.</param>
/// <param name="Path">Its path, if any.</param>
/// <param name="Offset">Where the value begins.</param>
/// <param name="Name">What messages call it, such as calibrationParamsList[3].swath.</param>
/// <param name="Index">Its position in the array that is called so, or -1.</param>
internal readonly record struct JsonValue(ReadOnlyMemory<byte> Text, string? Path, int Offset, string Name, int Index = -1)
{
    public const string Rule = "invalid-json";

    public bool IsArray => Text.Span[Offset] == '[';

    public bool IsObject => Text.Span[Offset] == '{';

    public bool IsNull => Text.Span[Offset] == 'n';

    private string FullName => Index < 0 ? Name : $"{Name}[{Index}]";

    /// <summary>Checks the syntax of the whole text, and gives its outermost value.</summary>
    public static JsonValue Parse(ReadOnlyMemory<byte> text, string? path)
    {
        var root = new JsonValue(text, path, XmlChars.SkipSpaces(text.Span, 0), "");
        var reader = new Utf8JsonReader(text.Span);
        try
        {
            while (reader.Read()) { }
        }
        catch (JsonException malformed)
        {
            throw root.SyntaxFailure(malformed);
        }

        return root;
    }

    public DocumentFormatException Failure(string rule, string text)
    {
        (int line, int column) = new LineCursor(Text.Span).MoveTo(Offset);
        return new DocumentFormatException(
            Finding.InFile(Path, rule, FullName.Length == 0 ? text : $"{FullName}: {text}") with
            {
                Line = line,
                Column = column,
            }
        );
    }

    public DocumentFormatException Unexpected(string expected, string rule = Rule)
    {
        Utf8JsonReader reader = Open();
        string found =
            IsObject ? "an object"
            : IsArray ? "an array"
            : reader.TokenType == JsonTokenType.String ? $"the string {Wording.Quote(reader.ValueSpan)}"
            : Wording.Excerpt(reader.ValueSpan);
        return Failure(rule, $"found {found}, expected {expected}");
    }

    public List<JsonValue> Items()
    {
        Utf8JsonReader reader = IsArray ? Open() : throw Unexpected("an array");
        List<JsonValue> items = [];
        string name = FullName;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; reader.Skip())
        {
            items.Add(new JsonValue(Text, Path, Offset + (int)reader.TokenStartIndex, name, items.Count));
        }

        return items;
    }

    /// <param name="required">The keys that the object must have.</param>
    /// <param name="optional">The only others that it may have.</param>
    public Dictionary<string, JsonValue> Members(string[] required, string[] optional)
    {
        Utf8JsonReader reader = IsObject ? Open() : throw Unexpected("an object");
        Dictionary<string, JsonValue> members = [];
        for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
        {
            JsonValue place = this with { Offset = Offset + (int)reader.TokenStartIndex };
            string key = place.AsString();
            if (!required.Contains(key) && !optional.Contains(key))
            {
                string remedy = Array.Find(required, known => Spelling.IsClose(key, known)) is { } meant
                    ? $"did you mean '{meant}'?"
                    : $"the keys here are {string.Join(", ", required)}";
                throw place.Failure(Rule, $"the key {Wording.Quote(key)} is unknown; {remedy}");
            }

            reader.Read();
            if (!members.TryAdd(key, new JsonValue(Text, Path, Offset + (int)reader.TokenStartIndex, $"{FullName}.{key}".TrimStart('.'))))
            {
                throw place.Failure(Rule, $"found a second '{key}', expected one");
            }
        }

        return Array.Find(required, key => !members.ContainsKey(key)) is { } missing
            ? throw Failure(Rule, $"the required key '{missing}' is missing")
            : members;
    }

    public string AsString(string expected = "a string")
    {
        Utf8JsonReader reader = Open();
        try
        {
            return reader.TokenType == JsonTokenType.String ? reader.GetString()! : throw Unexpected(expected);
        }
        catch (InvalidOperationException)
        {
            throw Failure(XmlRules.Encoding, "the string is not valid UTF-8; save the file as that");
        }
    }

    public double AsNumber()
    {
        Utf8JsonReader reader = Open();
        bool isNumber = reader.TokenType == JsonTokenType.Number;
        ReadOnlySpan<byte> text = reader.ValueSpan;
        if (
            (isNumber || reader.TokenType == JsonTokenType.String)
            && XsdTypes.Double.Parse(text, out double value) is not { IsFatal: true }
            && double.IsFinite(value) == isNumber
        )
        {
            return value;
        }

        throw Unexpected(
            isNumber ? "a number that fits a double"
                : IsNull ? "a number; write a missing value as the string \"NaN\""
                : "a number",
            XmlRules.InvalidNumber
        );
    }

    private Utf8JsonReader Open()
    {
        var reader = new Utf8JsonReader(Text.Span[Offset..]);
        reader.Read();
        return reader;
    }

    private DocumentFormatException SyntaxFailure(JsonException malformed)
    {
        ReadOnlySpan<byte> text = Text.Span;
        int offset = 0;
        for (long line = 0; line < malformed.LineNumber; line++)
        {
            offset += text[offset..].IndexOf((byte)'\n') + 1;
        }

        offset = (int)Math.Min(text.Length, offset + (malformed.BytePositionInLine ?? 0));
        ReadOnlySpan<byte> rest = text[offset..];
        string cause =
            XmlChars.IsBlank(text) ? "the file is empty"
            : XmlChars.IsBlank(rest) ? "the file ends before the JSON does; it was probably cut short"
            : rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8)
                ? "JSON has no bare NaN or Infinity; write them as the strings \"NaN\", \"Infinity\" and \"-Infinity\""
            : rest[0] is (byte)'/' or (byte)'#' ? "JSON has no comments; remove this one"
            : rest[0] == '\'' ? "found a single quote, expected a double quote"
            : rest[0] is (byte)']' or (byte)'}' && text[..offset].TrimEnd(XmlChars.Spaces).EndsWith((byte)',')
                ? "JSON allows no comma after the last item"
            : $"this is not valid JSON: found {Wording.Quote(Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 20)]).Split('\r', '\n')[0])}";
        return (this with { Offset = offset }).Failure(Rule, cause);
    }
}
