using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Validation.Identity;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>What the reader and the writer both know of an open element. One frame serves every element at its depth in turn.</summary>
/// <param name="outer">The frame around it, or null at the root.</param>
internal abstract class ElementFrame(ElementFrame? outer)
{
    private Place? _place;

    public ElementFrame? Outer { get; } = outer;

    /// <summary>Its row in its parent's table.</summary>
    public ElementInfo Element { get; private set; } = null!;

    /// <summary>The row, or the global element that stands in the row's place.</summary>
    public ElementInfo Declaration => Substitute ?? Element;

    public ElementInfo? Substitute { get; set; }

    /// <summary>Its position among those of its row, from 1.</summary>
    public int Ordinal { get; private set; }

    /// <summary>Null for a plain value.</summary>
    public object? Instance { get; private set; }

    /// <summary>Only for an object.</summary>
    public ChildSequence Children { get; } = new();

    /// <summary>The attributes that its type declares.</summary>
    public AttributeInfo[] Attributes
    {
        get => field ?? Element.Attributes;
        set;
    }

    public bool IsNil { get; set; }

    /// <summary>Null unless it lies in the scope of an identity constraint.</summary>
    public IdentityNode? Identity { get; set; }

    public Place? Place
    {
        get
        {
            // A loop, since the stack may be nearly used up.
            Stack<ElementFrame> unplaced = [];
            for (ElementFrame frame = this; frame is { Outer: { } outer, _place: null }; frame = outer)
            {
                unplaced.Push(frame);
            }

            foreach (ElementFrame frame in unplaced)
            {
                frame._place = new Place(
                    frame.Outer!._place,
                    frame.Declaration.Name,
                    frame.Element.Repeats ? frame.Ordinal : 0,
                    frame.Instance
                );
            }

            return _place;
        }
    }

    public void Bind(object instance, AttributeInfo[] attributes, ElementInfo[] children, ContentModel? model)
    {
        (Instance, Attributes, _place) = (instance, attributes, null);
        Children.Begin(children, model);
    }

    protected void Reset(ElementInfo element, int ordinal)
    {
        (Element, Ordinal) = (element, ordinal);
        (Substitute, Instance, Attributes, IsNil, Identity, _place) = (null, null, null!, false, null, null);
    }
}
