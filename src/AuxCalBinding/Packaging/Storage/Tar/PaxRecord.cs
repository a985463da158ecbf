using System.Buffers.Text;
using System.Text;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>A record "length key=value\n" of a pax header. A value may be binary, as in access lists and extended attributes.</summary>
internal sealed record PaxRecord(string Key, ReadOnlyMemory<byte> Value, ReadOnlyMemory<byte> RawBytes)
{
    /// <summary>
    /// Parses the records in a pax header's data, up to its end or a NUL byte. The length of a record includes its own digits.
    /// </summary>
    public static IEnumerable<PaxRecord> ParseAll(ReadOnlyMemory<byte> data)
    {
        while (data.Span is not ([] or [0, ..]))
        {
            if (!Utf8Parser.TryParse(data.Span, out int length, out int digitCount) || length <= digitCount)
            {
                throw new InvalidDataException();
            }

            ReadOnlyMemory<byte> keyAndValue = data[(digitCount + 1)..(length - 1)];
            int equalsSign = keyAndValue.Span.IndexOf((byte)'=');
            string key = Encoding.UTF8.GetString(keyAndValue.Span[..equalsSign]);
            yield return new PaxRecord(key, keyAndValue[(equalsSign + 1)..], data[..length]);
            data = data[length..];
        }
    }
}
