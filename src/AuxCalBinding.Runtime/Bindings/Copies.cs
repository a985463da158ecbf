using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the parts of <c>DeepCopy</c> that are the same for every class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Copies
{
    /// <summary>Checks that there is enough stack left to copy an object's children.</summary>
    /// <exception cref="InsufficientExecutionStackException">The model contains itself, or is nested too deep.</exception>
    public static void Descend()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InsufficientExecutionStackException(
                "The model contains itself, or is nested deeper than this thread's stack allows."
            );
        }
    }

    /// <summary>Copies an attribute that a wildcard matched, together with the namespace prefixes that were in scope for it.</summary>
    [return: NotNullIfNotNull(nameof(attribute))]
    public static XAttribute? OfAttribute(XAttribute? attribute)
    {
        if (attribute is null)
        {
            return null;
        }

        var copy = new XAttribute(attribute);
        if (attribute.Annotation<PrefixScope>() is { } prefixes)
        {
            copy.AddAnnotation(prefixes);
        }

        return copy;
    }

    /// <summary>
    /// Copies untyped XML. Unlike the copy constructor of <see cref="XElement"/>, it keeps the origin of every element.
    /// </summary>
    [return: NotNullIfNotNull(nameof(element))]
    public static XElement? Of(XElement? element)
    {
        if (element is null)
        {
            return null;
        }

        Descend();
        XElement copy;
        if (element.HasElements)
        {
            copy = new XElement(element.Name, element.Attributes());
            foreach (XNode node in element.Nodes())
            {
                copy.Add(node is XElement child ? Of(child) : node);
            }
        }
        else
        {
            copy = new XElement(element);
        }

        if (element.Annotation(typeof(TextOrigin)) is { } origin)
        {
            copy.AddAnnotation(origin);
        }

        if (element.Annotation<NewXElementInfo>() is { } info)
        {
            copy.AddAnnotation(info);
        }

        return copy;
    }
}
