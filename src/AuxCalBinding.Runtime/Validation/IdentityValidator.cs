using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Validation.Identity;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>
/// Collects the values that IDs and identity constraints apply to while a document is read, and validates them.
/// </summary>
/// <remarks>The offsets that callers pass in give the position of an error, and also tell the order of the elements.</remarks>
internal sealed class IdentityValidator(SchemaInfo? schema, DiagnosticLog diagnostics)
{
    // The innermost open element. It is null unless some open element declares an identity constraint.
    private IdentityNode? _open;
    private ConstraintChecker? _constraints;
    private IdTable? _ids;

    /// <summary>Whether the current element or one of its ancestors declares an identity constraint.</summary>
    public bool IsInScope => _open is not null;

    /// <summary>Whether values of a type with these traits must be passed to <see cref="RecordValue"/> here.</summary>
    public bool NeedsValues(TextTraits traits) => _open is not null || (traits & TextTraits.HoldsIds) != 0;

    /// <summary>Enters an element. It gets an identity node if it declares a constraint or is in the scope of one.</summary>
    /// <param name="frame">The element.</param>
    /// <param name="name">The element's name with the schema's prefix.</param>
    /// <param name="offset">The offset of the element's start tag.</param>
    public void Open(ElementFrame frame, string name, int offset)
    {
        if (_open is not null || frame.Declaration.Constraints is not null)
        {
            frame.Identity = new IdentityNode(_open, name, offset, frame.Place)
            {
                IsNillable = frame.Declaration.HasTrait(ElementTraits.Nillable),
            };
            _open?.Children.Add(frame.Identity);
            _open = frame.Identity;
        }
    }

    /// <summary>Leaves an element, and validates the constraints that it declares.</summary>
    /// <param name="frame">An element that has an identity node.</param>
    /// <param name="isComplete">False if the text broke off. Values are then missing for that reason, so nothing is validated.</param>
    public void Close(ElementFrame frame, bool isComplete = true)
    {
        _open = frame.Identity!.Parent;
        if (isComplete && frame.Declaration.Constraints is { } names)
        {
            _constraints ??= new ConstraintChecker(diagnostics);
            _constraints.Check(frame.Identity, names.Select(schema!.GetConstraint));
        }
    }

    /// <summary>Records the valid text of an attribute, or of the element itself if <paramref name="attribute"/> is null.</summary>
    public void RecordValue(ElementFrame frame, ILexicalType type, ReadOnlySpan<byte> text, string? attribute, int offset)
    {
        if (type.Traits.HasFlag(TextTraits.HoldsIds))
        {
            RecordIds(frame, type, text, offset);
        }

        if (frame.Identity is not { } node)
        {
            return;
        }

        var value = new FieldValue(type.GetValueKey(text), Encoding.UTF8.GetString(XmlChars.Trim(text)));
        if (attribute is null)
        {
            node.Value = value;
        }
        else
        {
            node.Attributes[attribute] = value;
        }
    }

    /// <summary>Reports each xs:IDREF whose ID does not exist. Call it at the end of the document.</summary>
    public void CheckReferences() => _ids?.CheckReferences();

    private void RecordIds(ElementFrame frame, ILexicalType type, ReadOnlySpan<byte> text, int offset)
    {
        _ids ??= new IdTable(diagnostics);
        IdTable ids = _ids;
        type.FindIds(text, (id, isReference) => ids.Add(id, isReference, offset, frame.Place));
    }
}
