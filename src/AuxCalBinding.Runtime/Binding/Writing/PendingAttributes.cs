using System.Xml.Linq;

namespace AuxCalBinding.Runtime;

/// <summary>The attributes that generated code has handed over for the next start tag.</summary>
internal sealed class PendingAttributes
{
    private const int SpareSlots = 64;

    // Holders are used again, since a large file has millions of attributes.
    private readonly PendingAttribute?[] _spare = new PendingAttribute?[SpareSlots];
    private readonly List<PendingAttribute> _values = [];
    private int _waiting;

    /// <summary>Those for a wildcard. It is null unless the class has a list for them.</summary>
    public List<XAttribute>? Others { get; set; }

    public bool IsEmpty => _waiting == 0 && Others is null;

    /// <summary>Those that are not taken yet.</summary>
    public IEnumerable<PendingAttribute> Waiting => _waiting == 0 ? [] : _values.Where(value => value.IsWaiting);

    /// <inheritdoc cref="SimpleType{T}.HasBareName"/>
    public bool HasBareName { get; private set; }

    public void Add<T>(string name, SimpleType<T> type, T value)
    {
        ref PendingAttribute? spare = ref _spare[(name.Length + (5 * name[0]) + (11 * name[^1])) % SpareSlots];
        if (spare is not PendingAttribute<T> { IsListed: false } holder)
        {
            spare = holder = new PendingAttribute<T>();
        }

        holder.Set(name, type, value);
        _values.Add(holder);
        _waiting++;
        HasBareName |= (type.Traits & TextTraits.UsesPrefixes) != 0 && type.HasBareName(value);
    }

    public PendingAttribute? Take(string name)
    {
        for (int index = 0; index < _values.Count; index++)
        {
            if (_values[index] is { IsWaiting: true } value && value.Name == name)
            {
                value.IsWaiting = false;
                _waiting--;
                return value;
            }
        }

        return null;
    }

    /// <summary>Whether a tag that has none of those which are not taken yet says the same, since they have their defaults.</summary>
    public bool AreImplied(AttributeInfo[] declared)
    {
        foreach (PendingAttribute value in _values)
        {
            if (value.IsWaiting && (value.Traits != TextTraits.None || !value.IsImplied(declared)))
            {
                return false;
            }
        }

        return Others is null or [];
    }

    public void Clear()
    {
        for (int index = 0; index < _values.Count; index++)
        {
            _values[index].IsListed = false;
        }

        _values.Clear();
        (_waiting, Others, HasBareName) = (0, null, false);
    }
}

/// <summary>An attribute's value, waiting for its start tag.</summary>
internal abstract class PendingAttribute
{
    public string Name { get; protected set; } = "";

    public bool IsListed { get; set; }

    public bool IsWaiting { get; set; }

    public TextTraits Traits { get; protected set; }

    public abstract ILexicalType Type { get; }

    public abstract bool IsPlaceholder { get; }

    public abstract bool Matches(ReadOnlySpan<byte> text);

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

    /// <summary>Whether it is the value of a constant in the schema.</summary>
    public bool MatchesConstant(ReadOnlySpan<byte> text)
    {
        using var withoutPrefixes = new PrefixLoan(null);
        return Matches(text);
    }

    public abstract Fault? Validate(ReadOnlySpan<byte> example);

    public abstract void Format(ReadOnlySpan<byte> example, ByteBuffer output);
}

internal sealed class PendingAttribute<T> : PendingAttribute
{
    private SimpleType<T> _type = null!;
    private T _value = default!;

    public override ILexicalType Type => _type;

    public override bool IsPlaceholder => _type.IsPlaceholder(_value);

    public void Set(string name, SimpleType<T> type, T value) =>
        (Name, _type, _value, Traits, IsListed, IsWaiting) = (name, type, value, type.Traits, true, true);

    public override bool Matches(ReadOnlySpan<byte> text) => _type.Matches(text, _value);

    public override Fault? Validate(ReadOnlySpan<byte> example) => _type.Validate(_value, example);

    public override void Format(ReadOnlySpan<byte> example, ByteBuffer output) => _type.Format(_value, example, output);
}
