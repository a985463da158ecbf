using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Metadata;
using AuxCalBinding.Runtime.Validation.Identity;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>
/// The state of an open element that the reader and the writer have in common. Frames form a stack, and one frame is reused for every
/// element at the same depth.
/// </summary>
/// <param name="outer">The frame of the parent element, or null at the root.</param>
internal abstract class ElementFrame(ElementFrame? outer)
{
    private AttributeInfo[]? _attributes;
    private ElementPath? _place;

    public ElementFrame? Outer { get; } = outer;

    /// <summary>The declaration in the element's slot of its parent's type.</summary>
    public ElementInfo Element { get; private set; } = null!;

    /// <summary>
    /// The declaration that applies to the element: <see cref="Substitute"/> if there is one, and otherwise <see cref="Element"/>.
    /// </summary>
    public ElementInfo Declaration => Substitute ?? Element;

    /// <summary>
    /// The global element that occurs in place of the slot's own, as a member of a substitution group or under a wildcard.
    /// </summary>
    public ElementInfo? Substitute { get; set; }

    /// <summary>The element's position among the siblings of the same slot, from 1.</summary>
    public int Ordinal { get; private set; }

    /// <summary>The object that the element is bound to. It is null for an element that is bound to a simple value.</summary>
    public object? Instance { get; private set; }

    /// <summary>Validates the element's children. It is only meaningful after <see cref="Bind"/>.</summary>
    public ChildSequence Children { get; } = new();

    /// <summary>The attributes that the element's type declares.</summary>
    public AttributeInfo[] Attributes
    {
        get => _attributes ?? Element.Attributes;
        set => _attributes = value;
    }

    public bool IsNil { get; set; }

    /// <summary>The element's node for identity constraints. It is null unless the element is in the scope of such a constraint.</summary>
    public IdentityNode? Identity { get; set; }

    /// <summary>The path from the root to this element, for diagnostics. It is built on first use, and is null for the root.</summary>
    public ElementPath? Place
    {
        get
        {
            // This is a loop and not a recursion, because the stack may be nearly used up when an error is reported.
            Stack<ElementFrame> unplaced = [];
            for (ElementFrame frame = this; frame is { Outer: { } outer, _place: null }; frame = outer)
            {
                unplaced.Push(frame);
            }

            foreach (ElementFrame frame in unplaced)
            {
                frame._place = new ElementPath(
                    frame.Outer!._place,
                    frame.Declaration.Name,
                    frame.Element.Repeats ? frame.Ordinal : 0,
                    frame.Instance
                );
            }

            return _place;
        }
    }

    /// <summary>Binds the element to an object, whose class has the given attributes, child elements and content model.</summary>
    public void Bind(object instance, AttributeInfo[] attributes, ElementInfo[] children, ContentModel? model)
    {
        Instance = instance;
        _attributes = attributes;
        _place = null;
        Children.Begin(children, model);
    }

    /// <summary>Prepares the frame for the next element at its depth.</summary>
    protected void Reset(ElementInfo element, int ordinal)
    {
        Element = element;
        Ordinal = ordinal;
        Substitute = null;
        Instance = null;
        IsNil = false;
        Identity = null;
        _attributes = null;
        _place = null;
    }
}
