using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The attributes that generated code has handed over for the next start tag.</summary>
internal sealed class PendingAttributes
{
    private const int SpareSlots = 64;

    // Holders are used again, since a large file has millions of attributes. They form a chain from the first.
    private readonly Spare[] _spare = new Spare[SpareSlots];
    private PendingAttribute? _first;
    private PendingAttribute? _last;
    private int _waiting;

    /// <summary>Those for a wildcard. It is null unless the class has a list for them.</summary>
    public List<XAttribute>? Others { get; set; }

    public bool IsEmpty => _waiting == 0 && Others is null;

    /// <inheritdoc cref="SimpleType{T}.HasBareName"/>
    public bool HasBareName { get; private set; }

    /// <summary>Those that are not taken yet.</summary>
    public IEnumerable<PendingAttribute> Waiting()
    {
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            if (value.IsWaiting)
            {
                yield return value;
            }
        }
    }

    public void Add<T>(string name, SimpleType<T> type, T value)
    {
        ref Spare spare = ref _spare[(uint)(name.Length + (5 * name[0]) + (11 * name[^1])) % SpareSlots];
        if (
            spare.Holder is not { IsListed: false }
            || !ReferenceEquals(spare.Holder.Name, name)
            || !ReferenceEquals(spare.Holder.Type, type)
        )
        {
            spare.Holder = new PendingAttribute<T>(name, type);
        }

        var holder = Unsafe.As<PendingAttribute<T>>(spare.Holder);
        (holder.Value, holder.IsListed, holder.IsWaiting, holder.Next) = (value, true, true, null);
        _last = _last is null ? _first = holder : _last.Next = holder;
        _waiting++;
        HasBareName |= (type.Traits & TextTraits.UsesPrefixes) != 0 && type.HasBareName(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PendingAttribute? Take(string name)
    {
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            if (value.IsWaiting && value.Name == name)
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
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            if (value.IsWaiting && (value.Traits != TextTraits.None || !value.IsImplied(declared)))
            {
                return false;
            }
        }

        return Others is null or [];
    }

    /// <summary>A short cut for a new tag whose attributes are all sound plain values. It writes nothing unless they are.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryWriteAll(AttributeInfo[] declared, ByteBuffer output, byte quote)
    {
        int start = output.Length;
        PendingAttribute? next = _first;
        bool isPlain = Others is null;
        for (int index = 0; isPlain && index < declared.Length; index++)
        {
            AttributeInfo info = declared[index];
            bool isGiven = ReferenceEquals(next?.Name, info.Name);
            isPlain = info.IsPlain && (isGiven ? next!.TryWrite(info.Utf8Name, output, quote) : !info.IsRequired);
            next = isGiven ? next!.Next : next;
        }

        if (!isPlain || next is not null)
        {
            output.Length = start;
            return false;
        }

        Clear();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            value.IsListed = false;
        }

        (_first, _last, _waiting, Others, HasBareName) = (null, null, 0, null, false);
    }

    // An array of structs spares the type check of each store.
    private struct Spare
    {
        public PendingAttribute? Holder;
    }
}
