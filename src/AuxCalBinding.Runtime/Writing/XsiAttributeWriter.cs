using System.Text;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Writes and validates the xsi:type and xsi:nil attributes of a start tag.</summary>
internal sealed class XsiAttributeWriter(WritePass pass, TagNameWriter names, AttributeTextWriter attributeText)
{
    /// <summary>Decides which xsi:type the tag gets, and validates it and xsi:nil. Call it before the tag is written.</summary>
    /// <returns>Whether the type's name has no namespace, so that the tag must not be under a default namespace.</returns>
    public bool ResolveType(WriteFrame frame)
    {
        if (pass.Schema is not { } schema)
        {
            return false;
        }

        // For a schema without namespaces and with only simple sequences, the root is declared by its name alone, so that an ordinary
        // save never builds the table of global elements. This root has an xsi attribute, so its full declaration is needed.
        ElementInfo declaration =
            frame.Parent is null && pass.Names.IgnoresNamespaces
                ? schema.FindElement(frame.Element.Name)?.Info ?? frame.Element
                : frame.Declaration;
        pass.Log.Suspect(XsiRules.CheckConcrete(declaration));

        if (frame.IsNil)
        {
            pass.Log.Suspect(XsiRules.CheckNillable(declaration, "xsi:nil"u8));
        }

        if (frame.TypeName is { } wanted)
        {
            pass.Log.Report(XsiRules.CheckType(schema, schema.FindType(wanted), Encoding.UTF8.GetBytes(wanted), declaration));
        }
        else if (frame.SourceXsiAttributes is { TypeAttribute: not null } source)
        {
            bool isAllowed = XsiRules.CheckType(schema, source.Type, [], declaration) is null;
            source.ResolveType(frame, isAllowed, declaration);
            pass.Log.RequireValidation();
        }

        return frame.TypeName?.Contains(':') == false;
    }

    /// <summary>
    /// Copies, rewrites or drops an attribute of the source tag if it is xsi:type or xsi:nil. Returns false for any other attribute.
    /// </summary>
    public bool TryWriteSourceAttribute(WriteFrame frame, in AttributeSpan attribute)
    {
        if (frame.SourceXsiAttributes is not { } source || (attribute != source.TypeAttribute && attribute != source.NilAttribute))
        {
            return false;
        }

        if (frame.Reuse == Reuse.Text && attribute == source.TypeAttribute)
        {
            WriteSourceType(frame, source, attribute);
        }
        else if (frame.Reuse == Reuse.Text)
        {
            WriteSourceNil(frame, source, attribute);
        }

        return true;
    }

    /// <summary>Writes the xsi:type and xsi:nil that the element needs, unless they were copied from the source tag.</summary>
    public void AddMissing(WriteFrame frame)
    {
        SourceXsiAttributes? source = frame.Reuse == Reuse.Text ? frame.SourceXsiAttributes : null;
        if (frame.TypeName is { } type && source?.TypeAttribute is null)
        {
            byte[] name = Encoding.UTF8.GetBytes(names.GetTypeName(type));
            attributeText.Add(pass.Namespaces.GetAttributeName(PrefixScope.InstanceNamespace, "type"), name);
        }

        if (frame.IsNil && source?.NilAttribute is null)
        {
            attributeText.Add(pass.Namespaces.GetAttributeName(PrefixScope.InstanceNamespace, "nil"), "true"u8);
        }
    }

    private void WriteSourceType(WriteFrame frame, SourceXsiAttributes source, in AttributeSpan attribute)
    {
        ReadOnlySpan<byte> written = attribute.Value(frame.SourceBytes);
        if (frame.TypeName is { } wanted && XsiRules.FindType(pass.Schema!, pass.Names, written, pass.Namespaces)?.Name != wanted)
        {
            attributeText.Replace(frame, attribute, Encoding.UTF8.GetBytes(names.GetTypeName(wanted)));
        }
        else if (frame.TypeName is not null || source.KeepsType)
        {
            attributeText.Copy(frame, attribute);
        }
    }

    private void WriteSourceNil(WriteFrame frame, SourceXsiAttributes source, in AttributeSpan attribute)
    {
        // An xsi:nil on an element that is not nillable was already an error on loading, and is kept only in its original position.
        bool isUnchanged = frame.Declaration.HasTrait(ElementTraits.Nillable)
            ? frame.IsNil == source.IsNil
            : frame.IsInOriginalPosition && !frame.IsNil;
        if (isUnchanged)
        {
            attributeText.Copy(frame, attribute);
        }
        else if (frame.IsNil)
        {
            attributeText.Replace(frame, attribute, "true"u8);
        }
    }
}
