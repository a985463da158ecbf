using System.Xml.Schema;
using AuxCalBinding.Generator.Binding.Classes;
using AuxCalBinding.Generator.Binding.Values;
using AuxCalBinding.Generator.Expressions;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Members;

/// <summary>Chooses the C# type of a child element: a simple value, a list, a generated class or an XElement.</summary>
/// <param name="pass">The current pass.</param>
/// <param name="version1Lists">
/// Records whether release 1.0.0 bound a counted wrapper element within a type as a list. That depended on the order in which it
/// visited the types, so the answer is kept for later passes.
/// </param>
internal sealed class ChildTypeBinder(BindingPass pass, Dictionary<(XmlSchemaType, XmlSchemaElement), bool> version1Lists)
{
    private readonly SchemaIndex _schema = pass.Context.Schema;

    /// <summary>Returns the type for a child, and whether a null of that type represents a nil element.</summary>
    public (BoundType Type, bool NullIsNil) Bind(LeafParticle leaf, bool repeats, XmlSchemaType owner)
    {
        if (leaf is not ElementParticle child || child.Type.IsAnyType())
        {
            return (BuiltInBindings.Untyped, NullIsNil: false);
        }

        bool isNillable = child.Declaration.IsNillable;
        if (!child.IsSubstitutionHead && IsSimpleValue(child, repeats))
        {
            return (pass.SimpleTypes.Bind(child.Type), isNillable);
        }

        if (!child.IsSubstitutionHead && !repeats && IsCountedList(child, owner))
        {
            return (BindCountedList(child.Type), NullIsNil: false);
        }

        // A nil element can still have attributes and an xsi:type, which only an object can hold.
        ClassPlan plan = GetClass(child);
        bool needsObject = child.IsSubstitutionHead || HasAttributes(child.Type) || _schema.GetDerivedTypes(child.Type).Any();
        plan.IsNillable |= isNillable && needsObject;
        return (plan.AsBoundType, isNillable && !needsObject);
    }

    public ClassPlan GetClass(ElementParticle child) =>
        child.IsSubstitutionHead
            ? pass.Roots.GetClassForHead(child.Declaration)
            : pass.Classes.GetOrAddForProperty(child.Type, child.Declaration);

    /// <summary>
    /// Binds a child of a restriction to an inherited property, which was made for a less restricted child. Returns null if the
    /// property cannot hold the child.
    /// </summary>
    public BoundType? BindRestriction(PropertyModel property, LeafParticle leaf)
    {
        LeafParticle baseLeaf = pass.LeafByProperty[property];
        if (leaf is not ElementParticle { IsSubstitutionHead: false } child)
        {
            return property.Type;
        }

        if (baseLeaf is ElementParticle original && (original.IsSubstitutionHead || original.Type == child.Type))
        {
            return property.Type;
        }

        return property.Type.Kind switch
        {
            BoundTypeKind.Xml when child.Type.IsAnyType() => property.Type,
            BoundTypeKind.Xml => property.Type with
            {
                Expression = $"{KnownNamespaces.CompilerServices}UntypedElement.CheckedAs({FormatValidator(child.Declaration)})",
            },
            BoundTypeKind.Class when pass.Classes.GetOrAddDescendant(GetClass((ElementParticle)baseLeaf), child.Type) is { } narrower =>
                property.Type.AppendCalls($".NarrowedTo({narrower.AsBoundType.Expression})"),
            BoundTypeKind.Scalar or BoundTypeKind.Array when child.Type.HasSimpleContent() => pass.SimpleTypes.BindRestriction(
                property.Type,
                child.Type
            ),
            _ => null,
        };
    }

    private string FormatValidator(XmlSchemaElement element) =>
        element.ElementSchemaType is XmlSchemaSimpleType simple
            ? pass.SimpleTypes.BindForValidation(simple).Expression
            : pass.Classes.GetOrAddForProperty(element.ElementSchemaType!, element).AsBoundType.Expression;

    private bool HasAttributes(XmlSchemaType type) =>
        _schema.GetContent(type) is { Attributes.Count: > 0 } or { AttributeWildcard: not null };

    /// <summary>
    /// Whether a child can be bound to a simple value rather than to a class. The attributes of a single element become properties
    /// beside its value, but a repeated or nillable element with attributes needs an object to hold them.
    /// </summary>
    private bool IsSimpleValue(ElementParticle child, bool repeats) =>
        child.Type.HasSimpleContent()
        && !child.Type.IsAbstract()
        && _schema.GetContent(child.Type).AttributeWildcard is null
        && !((repeats || child.Declaration.IsNillable) && HasAttributes(child.Type))
        && (pass.Context.UsesVersion1Layout || child.Type is XmlSchemaSimpleType || !IsExtended(child.Type));

    private bool IsExtended(XmlSchemaType type) =>
        _schema.GetNamedDerivedTypes(type).Any(derived => derived.DerivedBy == XmlSchemaDerivationMethod.Extension || IsExtended(derived));

    /// <summary>
    /// Whether a child only wraps and counts one repeated element, so that it can be bound to a list rather than to a class.
    /// </summary>
    private bool IsCountedList(ElementParticle child, XmlSchemaType owner)
    {
        TypeContent content = _schema.GetContent(child.Type);
        if (
            content is not { Attributes.Count: 1, AttributeWildcard: null }
            || CountAttributes.FindChildCount(child.Type, pass.Context) is null
        )
        {
            return false;
        }

        // Release 1.0.0 made the wrapper a list only if it had not yet made a class for the wrapper's type.
        if (pass.Classes.Version1ClassVisitor is not null)
        {
            version1Lists.TryAdd((owner, child.Use), pass.Classes.Find(child.Type) is null);
        }

        return version1Lists.TryGetValue((owner, child.Use), out bool wasList)
            ? wasList
            : content is { IsFlatSequence: true, Leaves: [ElementParticle { Declaration.IsNillable: false }] }
                && !child.Declaration.IsNillable
                && !child.Type.IsAbstract()
                && !_schema.GetDerivedTypes(child.Type).Any();
    }

    private BoundType BindCountedList(XmlSchemaType wrapper)
    {
        var run = ParticleRun.FromParticle(_schema.GetContent(wrapper).Particle);
        BoundType item = Bind(run.Leaves[0], repeats: true, wrapper).Type;
        ElementInfoModel info = pass.ElementInfos.Build(run.Leaves[0], isSubstitute: false) with
        {
            MinOccurs = run.MinOccurs,
            MaxOccurs = run.MaxOccurs,
        };
        pass.RecordElement(info, item);
        string count = MetadataExpressions.Format(AttributeBinder.BindCount(CountAttributes.FindChildCount(wrapper, pass.Context)!, pass));
        return pass.SharedTypes.Share(
            new BoundType(
                $"List<{item.ClrName}>",
                $"new({count}, {MetadataExpressions.Format(info)}, {item.Expression})",
                BoundTypeKind.List
            )
            {
                ItemType = item,
            },
            SchemaScope.GetNearestName(wrapper).Name
        );
    }
}
