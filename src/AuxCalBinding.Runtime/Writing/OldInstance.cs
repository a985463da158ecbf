using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>The xsi:type and xsi:nil of an old start tag, and what becomes of them.</summary>
internal sealed class OldInstance
{
    /// <summary>The xsi:type, or null.</summary>
    public AttributeSpan? TypeAttribute { get; private set; }

    /// <summary>What that names, if the schema has it.</summary>
    public NamedType? Type { get; private set; }

    public AttributeSpan? NilAttribute { get; private set; }

    public bool IsNil { get; private set; }

    /// <summary>Whether the xsi:type stays although no class calls for it.</summary>
    public bool KeepsType { get; set; }

    /// <inheritdoc cref="InstanceRules.NarrowerOf"/>
    public ILexicalType? Narrower { get; set; }

    /// <summary>Gives null if the tag has neither.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OldInstance? Of(WritePass pass, LoadedText text, in Node node) =>
        text.HasInstanceAttributes && !node.HasBareTag && pass.Schema is not null ? Read(pass, text, node) : null;

    private static OldInstance? Read(WritePass pass, LoadedText loaded, in Node node)
    {
        OldInstance? found = null;
        ReadOnlySpan<byte> text = loaded.Bytes;
        Prefixes scope = loaded.PrefixesAt(node.Start + 1);
        for (int position = node.NameEnd; AttributeSpan.TryRead(text, position, out AttributeSpan attribute); position = attribute.End)
        {
            ReadOnlySpan<byte> name = attribute.Name(text);
            bool isType = name.EndsWith(":type"u8);
            if ((!isType && !name.EndsWith(":nil"u8)) || scope.UriOf(NamespaceScope.PrefixIn(name)) != Prefixes.InstanceNamespace)
            {
                continue;
            }

            found ??= new OldInstance();
            if (isType)
            {
                (found.TypeAttribute, found.Type) = (
                    attribute,
                    InstanceRules.FindType(pass.Schema!, pass.NamesIn(loaded), attribute.Value(text), scope)
                );
            }
            else
            {
                _ = XsdTypes.Boolean.Parse(attribute.Value(text), out bool isNil);
                (found.NilAttribute, found.IsNil) = (attribute, isNil);
            }
        }

        return found;
    }
}
