using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Writes a start tag up to its closing bracket. Attributes that did not change keep their order, quotes and spacing.</summary>
internal sealed partial class StartTagWriter(
    SourceLayout layout,
    ByteBuffer output,
    NamespaceWriter namespaces,
    IBinding root,
    Action<Fault> report
)
{
    private readonly List<AttributeInfo> _seen = [];
    private WriteFrame _frame = null!;

    /// <summary>The attributes of the next tag.</summary>
    public List<PendingAttribute> Pending { get; } = [];

    /// <summary>Opens the element in <see cref="NamespaceWriter"/> too, which the caller must close.</summary>
    public void Write(WriteFrame frame, AttributeInfo[] declared, int count)
    {
        _frame = frame;
        bool isNew = frame.Basis == SourceMap.None;
        int? newCount = isNew || layout.Map![frame.Basis].Count != count ? count : null;
        ReadOnlySpan<byte> padding = [];
        _seen.Clear();
        (_hasType, _hasNil) = (false, false);
        namespaces.Open();
        frame.TagName = isNew ? NewName(frame.Declaration) : AdoptName(frame.Basis);
        output.Append((byte)'<');
        output.Append(frame.TagName.Span);
        namespaces.EndName();
        if (!isNew)
        {
            ref readonly SourceNode node = ref layout.Map![frame.Basis];
            int nameEnd = node.Start + 1 + frame.TagName.Length;
            padding = nameEnd == node.TagClose ? [] : ReviseAll(layout.Map.Text[..node.TagClose], nameEnd, declared, newCount);
        }

        AddInstanceAttributes();
        foreach (AttributeInfo info in declared)
        {
            if (info.Wildcard is null && !_seen.Contains(info))
            {
                AddIfDue(info, isNew, newCount);
            }
        }

        AddOthers(declared, isNew);
        output.Append(padding);
        Clear();
    }

    public void Add(string written, ReadOnlySpan<byte> text) =>
        XmlEscaper.WriteAttribute(written, text, output, layout.IsUnicode, layout.Quote);

    public void Clear()
    {
        Pending.Clear();
        _others = null;
    }

    private void Add(AttributeInfo info, ReadOnlySpan<byte> text) => Add(info.IsQualified ? AttributeName(info.Name) : info.Name, text);

    /// <summary>Gives the white space after the last attribute. Most tags have none, and are quicker without this inside their writer.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<byte> ReviseAll(ReadOnlySpan<byte> tag, int position, AttributeInfo[] declared, int? newCount)
    {
        for (; AttributeSpan.TryRead(tag, position, out AttributeSpan attribute); position = attribute.End)
        {
            Revise(tag, attribute, declared, newCount);
        }

        return tag[position..];
    }

    private void Revise(ReadOnlySpan<byte> tag, AttributeSpan attribute, AttributeInfo[] declared, int? newCount)
    {
        ReadOnlySpan<byte> name = attribute.Name(tag);
        bool isDeclaration = NamespaceScope.IsDeclaration(name);
        AttributeInfo? info =
            isDeclaration ? null
            : name.Contains((byte)':') ? FindQualified(declared, name)
            : AttributeInfo.Find(declared, name);
        byte[]? replacement = null;
        if (info is null)
        {
            if (
                !isDeclaration
                && !KeepsUndeclared(name, attribute.Value(tag), AttributeInfo.WildcardOf(declared) is not null, out replacement)
            )
            {
                return;
            }
        }
        else
        {
            _seen.Add(info);
            if (info.IsCount)
            {
                replacement = newCount is { } count ? CountText(info, count) : null;
            }
            else if (!info.IsFixed)
            {
                if (ValueOf(info) is not { } value)
                {
                    return;
                }

                replacement = value.Matches(attribute.Value(tag)) ? null : TextOf(value, XmlChars.Trim(attribute.Value(tag)));
            }
        }

        output.Append(tag[attribute.Start..(replacement is null ? attribute.ValueEnd : attribute.ValueStart)]);
        XmlEscaper.Write(replacement, output, layout.IsUnicode, tag[attribute.ValueEnd]);
        output.Append(tag[attribute.ValueEnd]);
    }

    private void AddIfDue(AttributeInfo info, bool isNew, int? newCount)
    {
        if (info.IsCount)
        {
            if (newCount is { } count && (info.IsRequired || (isNew && _frame.FindKept(info.Name) is null)))
            {
                Add(info, CountText(info, count));
            }
        }
        else if (info.IsFixed)
        {
            // Even an optional one is written, since a reader that has no schema would not know it.
            if (isNew)
            {
                Add(info, info.Implied);
            }
        }
        else if (
            ValueOf(info) is { } value
            && (info.Implied is null || (isNew && info.IsQualified) || !value.MatchesConstant(info.Implied))
        )
        {
            // A default in a namespace is written out, since some validators cannot supply it where it has no prefix.
            Add(info, TextOf(value, []));
        }
    }

    private PendingAttribute? ValueOf(AttributeInfo info)
    {
        for (int index = 0; index < Pending.Count; index++)
        {
            if (Pending[index] is var value && value.Name == info.Name)
            {
                Pending.RemoveAt(index);
                return value;
            }
        }

        if (info.IsRequired)
        {
            report(info.Missing());
        }

        return null;
    }

    private byte[] CountText(AttributeInfo info, int count)
    {
        byte[] text = Encoding.ASCII.GetBytes(count.ToString(CultureInfo.InvariantCulture));
        Report(info.Check(text) is { } fault ? fault with { IsFatal = false } : null, info.Name);
        return text;
    }

    private byte[] TextOf(PendingAttribute value, ReadOnlySpan<byte> example)
    {
        if (_frame.FindKept(value.Name) is { } kept && value.Matches(kept.Text))
        {
            return kept.Text;
        }

        using var text = new ByteBuffer();
        Fault? fault = value.Validate(example);
        Report(fault, value.Name);
        if (fault is not { IsFatal: true })
        {
            value.Format(example, text);
        }

        return text.Written.ToArray();
    }

    private void Report(Fault? fault, string name)
    {
        if (fault is not null)
        {
            report(fault with { Item = $"attribute {name}" });
        }
    }
}
