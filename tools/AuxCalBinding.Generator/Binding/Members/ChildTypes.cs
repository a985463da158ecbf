using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Chooses the C# type of a child element: a simple value, a list, a generated class or an XElement.</summary>
/// <param name="pass">The current pass.</param>
/// <param name="releasedLists">
/// Records whether release 1.0.0 bound a counted wrapper element within a type as a list. That depended on the order in which it
/// visited the types, so the answer is kept for later passes.
/// </param>
internal sealed class ChildTypes(Pass pass, Dictionary<(XmlSchemaType, XmlSchemaElement), bool> releasedLists)
{
    private readonly SchemaIndex _schema = pass.Context.Schema;

    /// <summary>Returns the type for a child, and whether a null of that type represents a nil element.</summary>
    public (TypeUse Type, bool NullIsNil) Of(Leaf leaf, bool repeats, XmlSchemaType owner)
    {
        if (leaf is not ElementLeaf child || child.Type.IsAnyType())
        {
            return (StandardTypes.Untyped, NullIsNil: false);
        }

        bool isNillable = child.Declaration.IsNillable;
        if (!child.IsHead && IsPlainValue(child, repeats))
        {
            return (pass.Values.Bind(child.Type), isNillable);
        }

        if (!child.IsHead && !repeats && IsBareList(child, owner))
        {
            return (ListOf(child.Type), NullIsNil: false);
        }

        // A nil element can still have attributes and an xsi:type, which only an object can hold.
        ClassPlan plan = ClassOf(child);
        bool needsObject = child.IsHead || HasAttributes(child.Type) || _schema.DerivativesOf(child.Type).Any();
        plan.IsNillable |= isNillable && needsObject;
        return (plan.AsType, isNillable && !needsObject);
    }

    public ClassPlan ClassOf(ElementLeaf child) =>
        child.IsHead ? pass.Roots.OfHead(child.Declaration) : pass.Classes.Declare(child.Type, child.Declaration);

    /// <summary>
    /// Binds a child of a restriction to an inherited property, which was made for a less restricted child. Returns null if the
    /// property cannot hold the child.
    /// </summary>
    public TypeUse? Narrow(PropertyModel holder, Leaf leaf)
    {
        Leaf origin = pass.LeafOf[holder];
        if (leaf is not ElementLeaf { IsHead: false } child)
        {
            return holder.Type;
        }

        if (origin is ElementLeaf original && (original.IsHead || original.Type == child.Type))
        {
            return holder.Type;
        }

        return holder.Type.Kind switch
        {
            TypeKind.Xml when child.Type.IsAnyType() => holder.Type,
            TypeKind.Xml => holder.Type with { Expression = $"{Known.Services}UntypedElement.CheckedAs({Judge(child.Declaration)})" },
            TypeKind.Class when pass.Classes.Below(ClassOf((ElementLeaf)origin), child.Type) is { } narrower => holder.Type.Then(
                $".NarrowedTo({narrower.AsType.Expression})"
            ),
            TypeKind.Scalar or TypeKind.Array when child.Type.HasText() => pass.Values.Narrow(holder.Type, child.Type),
            _ => null,
        };
    }

    private string Judge(XmlSchemaElement element) =>
        element.ElementSchemaType is XmlSchemaSimpleType simple
            ? pass.Values.Judge(simple).Expression
            : pass.Classes.Declare(element.ElementSchemaType!, element).AsType.Expression;

    private bool HasAttributes(XmlSchemaType type) =>
        _schema.ContentOf(type) is { Attributes.Count: > 0 } or { AttributeWildcard: not null };

    /// <summary>
    /// Whether a child can be bound to a simple value rather than to a class. The attributes of a single element become properties
    /// beside its value, but a repeated or nillable element with attributes needs an object to hold them.
    /// </summary>
    private bool IsPlainValue(ElementLeaf child, bool repeats) =>
        child.Type.HasText()
        && !child.Type.IsAbstract()
        && _schema.ContentOf(child.Type).AttributeWildcard is null
        && !((repeats || child.Declaration.IsNillable) && HasAttributes(child.Type))
        && (pass.Context.IsReleased || child.Type is XmlSchemaSimpleType || !IsExtended(child.Type));

    private bool IsExtended(XmlSchemaType type) =>
        _schema.NamedDerivativesOf(type).Any(derived => derived.DerivedBy == XmlSchemaDerivationMethod.Extension || IsExtended(derived));

    /// <summary>
    /// Whether a child only wraps and counts one repeated element, so that it can be bound to a list rather than to a class.
    /// </summary>
    private bool IsBareList(ElementLeaf child, XmlSchemaType owner)
    {
        TypeContent content = _schema.ContentOf(child.Type);
        if (content is not { Attributes.Count: 1, AttributeWildcard: null } || Counts.OfChildren(child.Type, pass.Context) is null)
        {
            return false;
        }

        // Release 1.0.0 made the wrapper a list only if it had not yet made a class for the wrapper's type.
        if (pass.Classes.VisitReleased is not null)
        {
            releasedLists.TryAdd((owner, child.Use), pass.Classes.Find(child.Type) is null);
        }

        return releasedLists.TryGetValue((owner, child.Use), out bool wasList)
            ? wasList
            : content is { IsPlainSequence: true, Leaves: [ElementLeaf { Declaration.IsNillable: false }] }
                && !child.Declaration.IsNillable
                && !child.Type.IsAbstract()
                && !_schema.DerivativesOf(child.Type).Any();
    }

    private TypeUse ListOf(XmlSchemaType wrapper)
    {
        var run = Run.Of(_schema.ContentOf(wrapper).Particle);
        TypeUse item = Of(run.Leaves[0], repeats: true, wrapper).Type;
        RowModel row = pass.Rows.Of(run.Leaves[0], isSubstitute: false) with { Min = run.Min, Max = run.Max };
        pass.Note(row, item);
        string count = Declarations.Of(AttributeBinder.Count(Counts.OfChildren(wrapper, pass.Context)!, pass));
        return pass.Shared.Share(
            new TypeUse($"List<{item.ClrName}>", $"new({count}, {Declarations.Of(row)}, {item.Expression})", TypeKind.List) { Item = item },
            Scope.NameOf(wrapper).Name
        );
    }
}
