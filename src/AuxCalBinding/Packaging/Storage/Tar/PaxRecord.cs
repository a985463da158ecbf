using System.Buffers.Text;
using System.Text;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>A record "length key=value\n" of a pax header. A value may be binary, as in access lists and extended attributes.</summary>
internal sealed record PaxRecord(string Key, ReadOnlyMemory<byte> Value, ReadOnlyMemory<byte> Whole)
{
    public static IEnumerable<PaxRecord> Split(ReadOnlyMemory<byte> data)
    {
        while (data.Span is not ([] or [0, ..]))
        {
            if (!Utf8Parser.TryParse(data.Span, out int length, out int digits) || length <= digits)
            {
                throw new InvalidDataException();
            }

            ReadOnlyMemory<byte> pair = data[(digits + 1)..(length - 1)];
            int equals = pair.Span.IndexOf((byte)'=');
            yield return new PaxRecord(Encoding.UTF8.GetString(pair.Span[..equals]), pair[(equals + 1)..], data[..length]);
            data = data[length..];
        }
    }
}
