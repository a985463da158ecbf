using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>An attribute's value, waiting for its start tag.</summary>
internal abstract class PendingAttribute(string name, ILexicalType type)
{
    public string Name { get; } = name;

    public ILexicalType Type { get; } = type;

    public TextTraits Traits { get; } = type.Traits;

    public PendingAttribute? Next { get; set; }

    public bool IsListed { get; set; }

    public bool IsWaiting { get; set; }

    public abstract bool IsPlaceholder { get; }

    public abstract bool Matches(ReadOnlySpan<byte> text);

    /// <summary>Whether it is the value of a constant in the schema.</summary>
    public bool MatchesConstant(ReadOnlySpan<byte> text)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return Matches(text);
    }

    public bool IsImplied(AttributeInfo[] declared)
    {
        foreach (AttributeInfo info in declared)
        {
            if (info.Name == Name)
            {
                return info.Implied is { } implied && MatchesConstant(implied);
            }
        }

        return false;
    }

    public abstract Fault? Validate(ReadOnlySpan<byte> example);

    public abstract void Format(ReadOnlySpan<byte> example, ByteBuffer output);

    /// <summary>Writes the whole attribute, unless it has a fault or means something to the rest of the document.</summary>
    public abstract bool TryWrite(ReadOnlySpan<byte> written, ByteBuffer output, byte quote);
}

internal sealed class PendingAttribute<T>(string name, SimpleType<T> type) : PendingAttribute(name, type)
{
    private readonly SimpleType<T> _type = type;
    private readonly bool _isText = type.IsText;

    public T Value { get; set; } = default!;

    public override bool IsPlaceholder => _type.IsPlaceholder(Value);

    public override bool Matches(ReadOnlySpan<byte> text) => _type.Matches(text, Value);

    public override Fault? Validate(ReadOnlySpan<byte> example) => _type.Validate(Value, example);

    public override void Format(ReadOnlySpan<byte> example, ByteBuffer output) => _type.Format(Value, example, output);

    public override bool TryWrite(ReadOnlySpan<byte> written, ByteBuffer output, byte quote)
    {
        if (Traits != TextTraits.None || _type.Validate(Value, []) is not null)
        {
            return false;
        }

        AttributeText.Open(written, output, quote);
        int start = output.Length;
        _type.Format(Value, [], output);
        if (_isText)
        {
            XmlEscaper.EscapeFrom(start, output, quote);
        }

        output.Append(quote);
        return true;
    }
}
