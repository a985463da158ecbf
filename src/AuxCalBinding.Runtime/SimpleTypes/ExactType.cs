using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>A simple type whose C# values hold everything that their text says, and remember their spelling.</summary>
/// <param name="expected">Describes a valid value, as a phrase that follows "expected" in a message.</param>
internal abstract class ExactType<T>(string expected) : SimpleType<T>
    where T : struct, IParsable<T>
{
    /// <summary>The rule that invalid text breaks.</summary>
    protected virtual string Rule => XmlRules.InvalidValue;

    /// <summary>Compares two values as XSD orders them. Returns null if their order is undefined.</summary>
    public abstract int? Compare(T left, T right);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value) =>
        T.TryParse(Encoding.UTF8.GetString(XmlChars.Trim(text)), null, out value) && IsOfThisType(value)
            ? null
            : CreateParseError(Rule, XmlChars.Trim(text), expected);

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output) => output.Append($"{value}");

    internal override Func<T, ReadOnlySpan<byte>, int?> CreateBoundComparer(string bound)
    {
        T limit = ValueOf(bound);
        return (value, _) => Compare(value, limit);
    }

    internal override string GetValueKey(ReadOnlySpan<byte> text) => Parse(text, out T value) is null ? GetValueKey(value) : "";

    protected abstract string GetValueKey(T value);

    /// <summary>Whether a value belongs to this type, where one C# type serves several XSD types.</summary>
    protected virtual bool IsOfThisType(T value) => true;
}
