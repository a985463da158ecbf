using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

// Reads and checks the attributes of the current start tag.
public sealed partial class BindingReader
{
    /// <summary>Whether the current element has the attribute.</summary>
    public bool HasAttribute(string name) => _tokens.Attributes.Count > 0 && FindAttribute(name) >= 0;

    /// <summary>Reads an attribute that <see cref="HasAttribute"/> has found.</summary>
    public T ReadAttribute<T>(string name, SimpleType<T> type)
    {
        AttributeSpan attribute = _tokens.Attributes[FindAttribute(name)];
        ReportAttribute(type.Parse(attribute.Value(_tokens.Text), out T value), name, attribute);
        return value;
    }

    private int FindAttribute(string name)
    {
        Span<byte> room = name.Length <= 64 ? stackalloc byte[3 * 64] : new byte[3 * name.Length];
        return FindAttribute(room[..Encoding.UTF8.GetBytes(name, room)]);
    }

    private int FindAttribute(ReadOnlySpan<byte> name)
    {
        for (int index = 0; index < _tokens.Attributes.Count; index++)
        {
            if (_tokens.Attributes[index].Name(_tokens.Text).SequenceEqual(name))
            {
                return index;
            }
        }

        return -1;
    }

    private void CheckAttributes(AttributeInfo[] declared)
    {
        int known = 0;
        foreach (AttributeInfo info in declared)
        {
            if (FindAttribute(info.Utf8Name) is >= 0 and int index)
            {
                known++;
                CheckUnbound(info, _tokens.Attributes[index]);
            }
            else if (info.IsRequired)
            {
                Report(info.Missing(), _tokens.Start);
            }
        }

        if (known < _tokens.Attributes.Count)
        {
            CheckUndeclared(declared);
        }
    }

    private void CheckUnbound(AttributeInfo info, AttributeSpan attribute)
    {
        if (info.Check is null)
        {
            return;
        }

        ReadOnlySpan<byte> text = attribute.Value(_tokens.Text);
        _frame.Count = info.IsCount ? DeclaredCount.Parse(text) : _frame.Count;
        if (info.Check(text) is { } fault)
        {
            ReportAttribute(fault with { IsFatal = false }, info.Name, attribute);
        }
    }

    private void CheckUndeclared(AttributeInfo[] declared)
    {
        foreach (AttributeSpan attribute in _tokens.Attributes)
        {
            ReadOnlySpan<byte> name = attribute.Name(_tokens.Text);
            if (name.SequenceEqual("xmlns"u8) && attribute.ValueEnd > attribute.ValueStart)
            {
                string text =
                    $"found the namespace {Wording.Quote(attribute.RawValue(_tokens.Text))}, expected none; remove the xmlns attribute";
                Report(new Fault(XmlRules.Namespace, text), attribute.NameStart);
            }
            else if (
                AttributeInfo.Find(declared, name) is null
                && !NamespaceScope.IsDeclaration(name)
                && _tokens.Namespaces?.IsSchemaHint(name) != true
            )
            {
                Report(
                    new Fault(
                        XmlRules.UnknownAttribute,
                        $"the schema has no attribute {Wording.Quote(name)} on <{ElementName}>; remove it"
                    ),
                    attribute.NameStart
                );
            }
        }
    }

    private void ReportAttribute(Fault? fault, string name, AttributeSpan attribute)
    {
        if (fault is not null)
        {
            Report(fault with { Item = $"attribute {name}" }, attribute.ValueStart);
        }
    }
}
