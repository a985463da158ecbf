using System.Xml.Linq;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The attributes of a large source tag. Many copies of an object may each keep a few of its wildcard attributes, and reading the whole
/// tag for each copy would take quadratic time.
/// </summary>
internal sealed class SourceAttributeIndex
{
    private readonly ILookup<XName?, AttributeSpan> _byListedName;

    /// <param name="frame">An element that is written from the tag.</param>
    /// <param name="getListedName">
    /// Returns the name of an attribute that matters only while the object's list of wildcard attributes has it, and null for any other.
    /// </param>
    public SourceAttributeIndex(WriteFrame frame, Func<AttributeSpan, XName?> getListedName)
    {
        List<AttributeSpan> attributes = [];
        End = frame.SourceNode.NameEnd;
        while (AttributeSpan.TryRead(frame.SourceBytes, End, out AttributeSpan attribute))
        {
            attributes.Add(attribute);
            End = attribute.End;
        }

        _byListedName = attributes.ToLookup(getListedName);
    }

    /// <summary>The offset at which the last attribute ends.</summary>
    public int End { get; }

    /// <summary>Returns the attributes that matter to an object with these wildcard attributes, in the order of the tag.</summary>
    public IEnumerable<AttributeSpan> Select(IEnumerable<XName> listedNames) =>
        _byListedName[null].Concat(listedNames.SelectMany(name => _byListedName[name])).OrderBy(attribute => attribute.Start);
}
