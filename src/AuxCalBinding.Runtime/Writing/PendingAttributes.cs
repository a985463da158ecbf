using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The attributes that generated code has handed over for the next start tag.</summary>
internal sealed class PendingAttributes(WriteLog log)
{
    private const int CacheSize = 64;

    // The holders are reused, because a large file has millions of attributes. Those in use form a linked list from _first to _last.
    private readonly CacheEntry[] _cache = new CacheEntry[CacheSize];
    private PendingAttribute? _first;
    private PendingAttribute? _last;
    private int _waitingCount;

    /// <summary>The attributes for the element's xs:anyAttribute wildcard. It is null unless the class has a list for them.</summary>
    public List<XAttribute>? WildcardAttributes { get; set; }

    public bool IsEmpty => _waitingCount == 0 && WildcardAttributes is null;

    /// <inheritdoc cref="SimpleType{T}.HasNameWithoutNamespace"/>
    public bool HasBareName { get; private set; }

    /// <summary>Enumerates the attributes that have not been taken yet.</summary>
    public IEnumerable<PendingAttribute> EnumerateWaiting()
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
        int hash = name.Length + (5 * name[0]) + (11 * name[^1]);
        ref CacheEntry entry = ref _cache[(uint)hash % CacheSize];
        bool isReusable =
            entry.Holder is { IsInUse: false } && ReferenceEquals(entry.Holder.Name, name) && ReferenceEquals(entry.Holder.Type, type);
        if (!isReusable)
        {
            entry.Holder = new PendingAttribute<T>(name, type);
        }

        var holder = Unsafe.As<PendingAttribute<T>>(entry.Holder!);
        holder.Value = value;
        holder.IsInUse = true;
        holder.IsWaiting = true;
        holder.Next = null;
        if (_last is null)
        {
            _first = holder;
        }
        else
        {
            _last.Next = holder;
        }

        _last = holder;
        _waitingCount++;
        if (type.Traits != TextTraits.None)
        {
            HasBareName |= (type.Traits & TextTraits.UsesPrefixes) != 0 && type.HasNameWithoutNamespace(value);
            log.RequireValidationOfIds(type.Traits);
        }
    }

    /// <summary>Returns the attribute with this name and marks it as taken, or returns null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PendingAttribute? Take(string name)
    {
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            if (value.IsWaiting && value.Name == name)
            {
                value.IsWaiting = false;
                _waitingCount--;
                return value;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether all attributes that have not been taken have their default values, so that a tag without them means the same.
    /// </summary>
    public bool AllHaveDefaults(AttributeInfo[] declared)
    {
        for (PendingAttribute? value = _first; value is not null; value = value.Next)
        {
            if (value.IsWaiting && (value.Traits != TextTraits.None || !value.HasDefaultValue(declared)))
            {
                return false;
            }
        }

        return WildcardAttributes is null or [];
    }

    /// <summary>
    /// Fast path for a new tag: writes all attributes if they are valid simple values in schema order. Otherwise it writes nothing and
    /// returns false.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryWriteAll(AttributeInfo[] declared, ByteBuffer output, byte quote)
    {
        int start = output.Length;
        PendingAttribute? next = _first;
        bool isSimple = WildcardAttributes is null;
        for (int index = 0; isSimple && index < declared.Length; index++)
        {
            AttributeInfo info = declared[index];
            bool isGiven = ReferenceEquals(next?.Name, info.Name);
            if (isGiven)
            {
                isSimple = info.IsUnqualifiedWithoutConstraints && next!.TryWrite(info.Utf8Name, output, quote);
                next = next!.Next;
            }
            else
            {
                isSimple = info.IsUnqualifiedWithoutConstraints && !info.IsRequired;
            }
        }

        if (!isSimple || next is not null)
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
            value.IsInUse = false;
        }

        _first = null;
        _last = null;
        _waitingCount = 0;
        WildcardAttributes = null;
        HasBareName = false;
    }

    // Wrapping the reference in a struct saves the covariance check that .NET makes on each store into an array of a class.
    private struct CacheEntry
    {
        public PendingAttribute? Holder;
    }
}
