using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation.Identity;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>Gathers the values that IDs and identity constraints are about, as a document goes by, and checks them.</summary>
/// <remarks>An offset is where a fault is reported, and also tells the order of the elements.</remarks>
internal sealed class IdentityCheck(SchemaInfo? schema, FaultLog faults)
{
    // The innermost open element, while any that is open has constraints.
    private IdentityNode? _open;
    private ConstraintChecker? _constraints;
    private IdTable? _ids;

    public bool IsInScope => _open is not null;

    /// <summary>Whether text with these traits is worth a <see cref="Note"/>.</summary>
    public bool Wants(TextTraits traits) => _open is not null || (traits & TextTraits.HoldsIds) != 0;

    /// <param name="frame">The element.</param>
    /// <param name="name">Its name in the tables.</param>
    /// <param name="offset">Where it starts.</param>
    public void Open(ElementFrame frame, string name, int offset)
    {
        if (_open is not null || frame.Declaration.Constraints is not null)
        {
            frame.Identity = new IdentityNode(_open, name, offset, frame.Place)
            {
                IsNillable = frame.Declaration.Is(ElementTraits.Nillable),
            };
            _open?.Children.Add(frame.Identity);
            _open = frame.Identity;
        }
    }

    /// <param name="frame">An element that has an identity node.</param>
    /// <param name="isWhole">False if the text broke off, so that what is missing is no fault of its own.</param>
    public void Close(ElementFrame frame, bool isWhole = true)
    {
        _open = frame.Identity!.Parent;
        if (isWhole && frame.Declaration.Constraints is { } names)
        {
            (_constraints ??= new ConstraintChecker(faults)).Check(frame.Identity, names.Select(schema!.Constraint));
        }
    }

    /// <summary>Notes sound text: that of an element, or of one of its attributes.</summary>
    public void Note(ElementFrame frame, ILexicalType type, ReadOnlySpan<byte> text, string? attribute, int offset)
    {
        if (type.Traits.HasFlag(TextTraits.HoldsIds))
        {
            NoteIds(frame, type, text, offset);
        }

        if (frame.Identity is not { } node)
        {
            return;
        }

        var value = new FieldValue(type.KeyOf(text), Encoding.UTF8.GetString(XmlChars.Trim(text)));
        if (attribute is null)
        {
            node.Value = value;
        }
        else
        {
            node.Attributes[attribute] = value;
        }
    }

    public void CheckReferences() => _ids?.CheckReferences();

    private void NoteIds(ElementFrame frame, ILexicalType type, ReadOnlySpan<byte> text, int offset)
    {
        IdTable ids = _ids ??= new IdTable(faults);
        type.FindIds(text, (id, isReference) => ids.Add(id, isReference, offset, frame.Place));
    }
}
