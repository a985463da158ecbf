using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: the parts of a deep copy that are the same for every class.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Copies
{
    /// <summary>Comes before the copying of an object's children.</summary>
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

    /// <summary>Copies an attribute of a wildcard, with the prefixes that were in force for it.</summary>
    [return: NotNullIfNotNull(nameof(attribute))]
    public static XAttribute? OfAttribute(XAttribute? attribute)
    {
        XAttribute? copy = attribute is null ? null : new XAttribute(attribute);
        if (attribute?.Annotation<Prefixes>() is { } prefixes)
        {
            copy!.AddAnnotation(prefixes);
        }

        return copy;
    }

    /// <summary>Copies untyped XML, with the origin of each element in it.</summary>
    [return: NotNullIfNotNull(nameof(element))]
    public static XElement? Of(XElement? element)
    {
        if (element is null)
        {
            return null;
        }

        Descend();
        XElement copy = element.HasElements ? new XElement(element.Name, element.Attributes()) : new XElement(element);
        foreach (XNode node in element.HasElements ? element.Nodes() : [])
        {
            copy.Add(node is XElement child ? Of(child) : node);
        }

        if (element.Annotation(typeof(TextOrigin)) is { } origin)
        {
            copy.AddAnnotation(origin);
        }

        return copy;
    }
}
