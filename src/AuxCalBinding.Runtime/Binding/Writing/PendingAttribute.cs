namespace AuxCalBinding.Runtime;

/// <summary>An attribute's value, waiting for its start tag.</summary>
internal abstract class PendingAttribute(string name)
{
    public string Name { get; } = name;

    public abstract bool Matches(ReadOnlySpan<byte> text);

    /// <summary>Whether it is the value of a constant in the schema.</summary>
    public bool MatchesConstant(ReadOnlySpan<byte> text)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return Matches(text);
    }

    public abstract Fault? Validate(ReadOnlySpan<byte> example);

    public abstract void Format(ReadOnlySpan<byte> example, ByteBuffer output);
}

internal sealed class PendingAttribute<T>(string name, SimpleType<T> type, T value) : PendingAttribute(name)
{
    public override bool Matches(ReadOnlySpan<byte> text) => type.Matches(text, value);

    public override Fault? Validate(ReadOnlySpan<byte> example) => type.Validate(value, example);

    public override void Format(ReadOnlySpan<byte> example, ByteBuffer output) => type.Format(value, example, output);
}
