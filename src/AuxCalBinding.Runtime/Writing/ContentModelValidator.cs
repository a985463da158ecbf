using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Validates the children of an element against its content model while they are written. If the children of the source element were
/// not in schema order, it also restores the order that they had.
/// </summary>
internal sealed class ContentModelValidator(WritePass pass)
{
    /// <summary>Accepts the child whose name has just been written, where that is the name which its slot declares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Accept(WriteFrame? parent, int slot, ReadOnlySpan<byte> name)
    {
        if (parent?.Children.Model is { } model)
        {
            Accept(parent, slot, model.GetSlotSymbol(slot), name);
        }
    }

    /// <summary>
    /// Accepts a child that must be looked up by its name: a member of a substitution group, or an element that matches a wildcard.
    /// </summary>
    public void AcceptByName(WriteFrame? parent, int slot, ReadOnlySpan<byte> name)
    {
        if (parent?.Children.Model is not null)
        {
            Accept(parent, slot, parent.Children.GetSymbol(name, pass.Namespaces.Scope, pass.Names), name);
        }
    }

    /// <summary>
    /// Completes an element after all its children are written: restores their source order, and reports errors in its content.
    /// </summary>
    public void Finish(WriteFrame frame)
    {
        if (frame.WrittenChildren is { Count: > 0 } written)
        {
            RestoreSourceOrder(frame, written);
        }

        if (frame.Children.Model is not null)
        {
            pass.Log.Report(frame.OrderDiagnostic is null ? null : frame.OrderDiagnostic with { IsFatal = false });
            CheckEnd(frame.Children);
        }
    }

    private static void Accept(WriteFrame parent, int slot, int symbol, ReadOnlySpan<byte> name)
    {
        parent.WrittenChildren?[^1].Element = (slot, symbol, name.ToArray());
        Advance(parent, slot, symbol, name);
    }

    private static void Advance(WriteFrame parent, int slot, int symbol, ReadOnlySpan<byte> name)
    {
        ChildSequence children = parent.Children;
        int readBackSlot = children.Accept(symbol, name, out Diagnostic? diagnostic);
        if (diagnostic is null && readBackSlot != slot)
        {
            diagnostic = CheckReadBack(children, slot, readBackSlot, name);
        }

        if (diagnostic is not null && parent.OrderDiagnostic is not { Severity: Severity.Error })
        {
            parent.OrderDiagnostic = diagnostic;
        }
    }

    // Reports a child that a reader would not assign to the slot that it was written from.
    private static Diagnostic? CheckReadBack(ChildSequence children, int slot, int readBackSlot, ReadOnlySpan<byte> name)
    {
        if (readBackSlot < 0)
        {
            return new Diagnostic(XmlRules.UnknownElement, $"the schema has no element <{MessageText.Excerpt(name)}> here; remove it");
        }

        if (children.IsOrderValid && children.Model?.ValidateWildcardReadBack(slot, readBackSlot, name) is { } misread)
        {
            return misread;
        }

        string text =
            $"<{MessageText.Excerpt(name)}> will be read back into another property, which comes first in the schema; set that one";
        return children.GetRank(readBackSlot) != children.GetRank(slot) && children.IsOrderValid
            ? new Diagnostic(XmlRules.WrongContent, text) { Severity = Severity.Warning }
            : null;
    }

    // Validates the children again from the start, in the given order.
    private static void Revalidate(WriteFrame frame, IEnumerable<WrittenChild> order)
    {
        frame.Children.Begin(frame.Children.Slots, frame.Children.Model);
        frame.OrderDiagnostic = null;
        foreach (WrittenChild child in order)
        {
            if (child.Element is var (slot, symbol, name))
            {
                Advance(frame, slot, symbol, name);
            }
        }
    }

    private static bool IsValid(WriteFrame frame) => frame.OrderDiagnostic is null && frame.Children.CheckEnd() is null;

    // Generated code writes children in schema order. A source element with another order keeps it, unless the edits have made that order
    // invalid while the schema order is valid.
    private void RestoreSourceOrder(WriteFrame frame, List<WrittenChild> written)
    {
        bool isValidAsWritten = IsValid(frame);
        WrittenChild[] inSourceOrder = [.. written.OrderBy(child => child.SourceOffset)];
        Revalidate(frame, inSourceOrder);
        bool wasAlreadyInvalid = !frame.MustRepairErrors && !frame.SourceChildren.WasInValidOrder;
        if (isValidAsWritten && !wasAlreadyInvalid && (frame.Children.Model is null || !IsValid(frame)))
        {
            Revalidate(frame, written);
            return;
        }

        int start = written[0].Start;
        SourceMap.RemovedOutput removed = pass.SourceMap.RemoveOutputFrom(start);
        foreach (WrittenChild child in inSourceOrder)
        {
            removed.Append(child.Start - start, child.End - start);
        }
    }

    private void CheckEnd(ChildSequence children)
    {
        bool areCountsValid = true;
        for (int slot = 0; slot < children.Slots.Length; slot++)
        {
            if (children.Slots[slot].ValidateOccurrences(children.Occurrences[slot]) is { } diagnostic)
            {
                areCountsValid = false;
                if (children.Slots[slot].SharesProperty)
                {
                    pass.Log.Suspect(diagnostic);
                }
            }
        }

        if (areCountsValid)
        {
            pass.Log.Suspect(children.CheckEnd());
        }
    }
}
