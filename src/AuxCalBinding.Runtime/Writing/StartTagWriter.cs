using System.Globalization;
using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Writes a start tag up to its closing bracket. Attributes that did not change keep their order, quotes and spacing.</summary>
internal sealed class StartTagWriter(SourceLayout layout, ByteBuffer output, Action<Fault> report)
{
    private readonly List<AttributeInfo> _seen = [];

    /// <summary>The attributes of the next tag.</summary>
    public List<PendingAttribute> Pending { get; } = [];

    public void Write(ElementInfo element, AttributeInfo[] declared, int basis, int count)
    {
        bool isNew = basis == SourceMap.None;
        bool isRecounted = isNew || layout.Map![basis].Count != count;
        ReadOnlySpan<byte> padding = [];
        _seen.Clear();
        output.Append((byte)'<');
        output.Append(element.Utf8Name);
        if (!isNew)
        {
            ReadOnlySpan<byte> tag = layout.Map!.Text[..layout.Map[basis].TagClose];
            int position = layout.Map[basis].Start + 1 + element.Utf8Name.Length;
            for (; AttributeSpan.TryRead(tag, position, out AttributeSpan attribute); position = attribute.End)
            {
                Revise(tag, attribute, AttributeInfo.Find(declared, attribute.Name(tag)), isRecounted ? count : null);
            }

            padding = tag[position..];
        }

        foreach (AttributeInfo info in declared)
        {
            if (!_seen.Contains(info))
            {
                AddIfDue(info, isNew, isRecounted ? count : null);
            }
        }

        output.Append(padding);
        Pending.Clear();
    }

    public void Add(string name, ReadOnlySpan<byte> text)
    {
        output.Append($" {name}=");
        output.Append(layout.Quote);
        XmlEscaper.Write(text, output, layout.IsUnicode, layout.Quote);
        output.Append(layout.Quote);
    }

    private void Revise(ReadOnlySpan<byte> tag, AttributeSpan attribute, AttributeInfo? info, int? newCount)
    {
        byte[]? replacement = null;
        if (info is not null)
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
            if (newCount is { } count && (isNew || info.IsRequired))
            {
                Add(info.Name, CountText(info, count));
            }
        }
        else if (info.IsFixed)
        {
            if (isNew && info.IsRequired)
            {
                Add(info.Name, info.Implied);
            }
        }
        else if (ValueOf(info) is { } value && (info.Implied is null || !value.Matches(info.Implied)))
        {
            Add(info.Name, TextOf(value, []));
        }
    }

    private PendingAttribute? ValueOf(AttributeInfo info)
    {
        foreach (PendingAttribute value in Pending)
        {
            if (value.Name == info.Name)
            {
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
        Report(info.Check!(text) is { } fault ? fault with { IsFatal = false } : null, info.Name);
        return text;
    }

    private byte[] TextOf(PendingAttribute value, ReadOnlySpan<byte> example)
    {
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
