using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:boolean. Text in the wrong case, such as <c>True</c>, is an error, but its value is still read.</summary>
internal sealed class BooleanType : SimpleType<bool>
{
    private const string Expected = "true or false";

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out bool value)
    {
        text = XmlChars.Trim(text);
        value = text.SequenceEqual("1"u8) || Ascii.EqualsIgnoreCase(text, "true"u8);
        if (IsDigit(text) || text.SequenceEqual(value ? "true"u8 : "false"u8))
        {
            return null;
        }

        bool differsOnlyInCase = value || Ascii.EqualsIgnoreCase(text, "false"u8);
        if (differsOnlyInCase)
        {
            return CreateParseError(XmlRules.InvalidValue, text, Expected + " in lower case") with { IsFatal = false };
        }

        return CreateParseError(XmlRules.InvalidValue, text, Expected);
    }

    internal override void Format(bool value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        if (IsDigit(example))
        {
            output.Append(value ? "1"u8 : "0"u8);
        }
        else
        {
            output.Append(value ? "true"u8 : "false"u8);
        }
    }

    internal override Diagnostic? Validate(bool value, ReadOnlySpan<byte> example) => null;

    internal override IEnumerable<string> GetSpellings(bool value) => value ? ["true", "1"] : ["false", "0"];

    private static bool IsDigit(ReadOnlySpan<byte> text) => text is [(byte)'0' or (byte)'1'];
}
