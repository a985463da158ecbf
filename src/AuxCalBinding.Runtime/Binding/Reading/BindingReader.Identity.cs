using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

// Gathers the values that IDs and identity constraints are about.
public sealed partial class BindingReader
{
    // The innermost open element, while any that is open has constraints.
    private IdentityNode? _identity;
    private ConstraintChecker? _constraints;
    private IdTable? _ids;

    private void OpenIdentity(Particulars particulars, string name)
    {
        if (_identity is not null || _frame.Declaration.Constraints is not null)
        {
            particulars.Identity = new IdentityNode(_identity, name, _tokens.Start, _frame.Place)
            {
                IsNillable = _frame.Declaration.Is(ElementTraits.Nillable),
            };
            _identity?.Children.Add(particulars.Identity);
            _identity = particulars.Identity;
        }
    }

    private void CloseIdentity(IdentityNode node)
    {
        _identity = node.Parent;
        if (_frame.Declaration.Constraints is { } names && !_tokens.HasStopped)
        {
            (_constraints ??= new ConstraintChecker(_faults)).Check(node, names.Select(Schema.Constraint));
        }
    }

    /// <summary>Notes sound text: that of the current element, or of one of its attributes.</summary>
    private void NoteIdentity(ILexicalType type, ReadOnlySpan<byte> text, string? attribute, int offset)
    {
        if (type.Traits.HasFlag(TextTraits.HoldsIds))
        {
            IdTable ids = _ids ??= new IdTable(_faults);
            type.FindIds(text, (id, isReference) => ids.Add(id, isReference, offset, _frame.Place));
        }

        if (_frame.Particulars?.Identity is not { } node)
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
}
