using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The xsi:type and xsi:nil attributes of a source start tag, and what the writer has decided to do with the xsi:type.</summary>
internal sealed class SourceXsiAttributes
{
    /// <summary>The xsi:type attribute, or null if the tag has none.</summary>
    public AttributeSpan? TypeAttribute { get; private set; }

    /// <summary>The type that the xsi:type names, or null if the schema has no such type.</summary>
    public NamedType? Type { get; private set; }

    public AttributeSpan? NilAttribute { get; private set; }

    public bool IsNil { get; private set; }

    /// <summary>Whether the xsi:type is kept although the object's class does not need it.</summary>
    public bool KeepsType { get; private set; }

    /// <inheritdoc cref="XsiRules.GetNarrowerType"/>
    public ILexicalType? NarrowerType { get; private set; }

    /// <summary>The name of <see cref="Type"/>, if the output names that valid type although no class requires it.</summary>
    public string? KeptTypeName { get; private set; }

    /// <summary>Reads the two attributes of a source element. Returns null if it has neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SourceXsiAttributes? Find(WritePass pass, LoadedText text, in SourceNode node) =>
        text.HasXsiAttributes && !node.HasNameOnlyTag && pass.Schema is not null ? Read(pass, text, node) : null;

    /// <summary>
    /// Decides about an xsi:type that the object's class does not need. It either narrows the type of a value, or repeats the declared
    /// type, or was already wrong on loading. A wrong one is kept only in its original position.
    /// </summary>
    public void ResolveType(WriteFrame frame, bool isAllowed, ElementInfo declaration)
    {
        if (!isAllowed)
        {
            KeepsType = frame.IsInOriginalPosition;
            return;
        }

        bool isNarrower = Type!.Name != declaration.TypeName && Type.Class?.IsInstanceOfType(frame.Instance) != true;
        NarrowerType = isNarrower ? XsiRules.GetNarrowerType(Type) : null;
        KeepsType = frame.Reuse == Reuse.Text && (!isNarrower || NarrowerType is not null);
        bool narrowsValue = NarrowerType is not null && (!frame.IsNil || IsNil);
        KeptTypeName = KeepsType || narrowsValue ? Type.Name : null;
    }

    private static SourceXsiAttributes? Read(WritePass pass, LoadedText loaded, in SourceNode node)
    {
        if (pass.Sources.FindXsiAttributes(loaded, node) is not { } attributes)
        {
            return null;
        }

        var found = new SourceXsiAttributes();
        ReadOnlySpan<byte> text = loaded.Bytes;
        PrefixScope scope = loaded.PrefixesAt(node.Start + 1);
        foreach (AttributeSpan attribute in attributes)
        {
            if (attribute.Name(text).EndsWith(":type"u8))
            {
                found.TypeAttribute = attribute;
                found.Type = XsiRules.FindType(pass.Schema!, pass.GetNameResolver(loaded), attribute.Value(text), scope);
            }
            else
            {
                _ = XsdTypes.Boolean.Parse(attribute.Value(text), out bool isNil);
                found.NilAttribute = attribute;
                found.IsNil = isNil;
            }
        }

        return found;
    }
}
