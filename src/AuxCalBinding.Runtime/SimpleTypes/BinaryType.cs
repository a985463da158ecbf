using System.Buffers;
using System.Buffers.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:hexBinary or xs:base64Binary.</summary>
internal sealed class BinaryType(bool isHex) : SimpleType<byte[]>
{
    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out byte[] value)
    {
        text = XmlChars.Trim(text);
        value = [];
        if (isHex)
        {
            value = new byte[(text.Length + 1) / 2];
            return Convert.FromHexString(text, value, out _, out _) == OperationStatus.Done
                ? null
                : CreateParseError(XmlRules.InvalidValue, text, "pairs of hexadecimal digits");
        }

        if (Base64.IsValid(text, out int length))
        {
            value = new byte[length];
            if (Base64.DecodeFromUtf8(text, value, out _, out _) == OperationStatus.Done)
            {
                return null;
            }
        }

        return CreateParseError(XmlRules.InvalidValue, text, "Base64");
    }

    internal override void Format(byte[] value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        if (!isHex)
        {
            output.Append(Convert.ToBase64String(value));
            return;
        }

        bool usesLowerCase = example.ContainsAnyInRange((byte)'a', (byte)'f');
        output.Append(usesLowerCase ? Convert.ToHexStringLower(value) : Convert.ToHexString(value));
    }

    internal override IEnumerable<string> GetSpellings(byte[] value) =>
        isHex ? [FormatToString(value), Convert.ToHexStringLower(value)] : [FormatToString(value)];

    internal override bool AreEqual(byte[] left, byte[] right) => left.AsSpan().SequenceEqual(right);

    internal override int GetValueHashCode(byte[] value)
    {
        var hash = new HashCode();
        hash.AddBytes(value);
        return hash.ToHashCode();
    }

    internal override int? GetLength(byte[] value, ReadOnlySpan<byte> text) => value.Length;

    internal override string GetValueKey(ReadOnlySpan<byte> text) => (isHex ? "hex " : "base64 ") + base.GetValueKey(text);
}
