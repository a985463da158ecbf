using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Follows the children of an open element through its content model while they are written. If the children of the source element were
/// not in schema order, it restores the order that they had.
/// </summary>
internal sealed class ChildOrder(WritePass pass, WriteFrame frame)
{
    private readonly ChildSequence _children = frame.Children;

    // The first error in the order of the children, or else the last warning about it.
    private Diagnostic? _diagnostic;

    // The first child that would be read back from or into a wildcard. The output is valid, so the reader cannot report this.
    private Diagnostic? _misread;

    // The children written so far. It is null unless the source order is to be restored.
    private List<WrittenChild>? _written;

    /// <summary>Starts over for the children of an object. The children of its source element must already have been read.</summary>
    public void Begin()
    {
        _diagnostic = null;
        _misread = null;
        _written = frame.Reuse == Reuse.Text && frame.SourceChildren.IsOutOfOrder ? [] : null;
    }

    /// <summary>
    /// Records that a child and its trivia start here in the output. A child without a source element, for which
    /// <paramref name="sourceNode"/> is <see cref="SourceNode.None"/>, stays behind the one before it.
    /// </summary>
    public void BeginChild(int sourceNode)
    {
        if (_written is not null)
        {
            int previousOffset = _written.Count > 0 ? _written[^1].SourceOffset : 0;
            int sourceOffset = sourceNode == SourceNode.None ? previousOffset : pass.SourceNodes[sourceNode].Start;
            _written.Add(new WrittenChild(sourceOffset, pass.Output.Length));
        }
    }

    public void EndChild() => _written?[^1].End = pass.Output.Length;

    /// <summary>Accepts the child whose name has just been written, where that is the name which its slot declares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(int slot, ReadOnlySpan<byte> name)
    {
        if (_children.Model is { } model)
        {
            Accept(slot, model.GetSlotSymbol(slot), name);
        }
    }

    /// <summary>Accepts a member of a substitution group, or an element that matches a wildcard.</summary>
    public void AcceptByName(int slot, ReadOnlySpan<byte> name)
    {
        if (_children.Model is not null)
        {
            Accept(slot, _children.GetSymbol(name, pass.Namespaces.Scope, pass.Names), name);
        }
    }

    /// <summary>Restores the source order after all children are written, and notes whether they break the content model.</summary>
    public void Finish()
    {
        if (_written is { Count: > 0 })
        {
            RestoreSourceOrder(_written);
        }

        if (_children.Model is not null)
        {
            pass.Log.Report(_diagnostic);
            pass.Log.ReportMisread(_misread);
            pass.Log.Suspect(CheckEnd());
        }
    }

    private void Accept(int slot, int symbol, ReadOnlySpan<byte> name)
    {
        _written?[^1].Element = (slot, symbol, name.ToArray());
        Advance(slot, symbol, name);
    }

    private void Advance(int slot, int symbol, ReadOnlySpan<byte> name)
    {
        int readBackSlot = _children.Accept(symbol, name, out Diagnostic? diagnostic);
        if (diagnostic is null && readBackSlot != slot)
        {
            diagnostic = CheckReadBack(slot, readBackSlot, name);
        }

        if (diagnostic is not null && _diagnostic is not { Severity: Severity.Error })
        {
            // The output is complete, so the reader can tell how serious this is.
            _diagnostic = diagnostic with { IsFatal = false };
        }
    }

    // Reports a child that a reader would not assign to the slot that it was written from.
    private Diagnostic? CheckReadBack(int slot, int readBackSlot, ReadOnlySpan<byte> name)
    {
        if (readBackSlot < 0)
        {
            return new Diagnostic(XmlRules.UnknownElement, $"the schema has no element <{MessageText.Excerpt(name)}> here; remove it");
        }

        if (_children.IsOrderValid && _children.Model?.ValidateWildcardReadBack(slot, readBackSlot, name) is { } misread)
        {
            _misread ??= misread;
            return null;
        }

        string text =
            $"<{MessageText.Excerpt(name)}> will be read back into another property, which comes first in the schema; set that one";
        return _children.GetRank(readBackSlot) != _children.GetRank(slot) && _children.IsOrderValid
            ? new Diagnostic(XmlRules.WrongContent, text) { Severity = Severity.Warning }
            : null;
    }

    // Generated code writes children in schema order. A source element with another order keeps it, unless the edits have made that order
    // invalid while the schema order is valid.
    private void RestoreSourceOrder(List<WrittenChild> written)
    {
        bool isValidAsWritten = IsValid();
        WrittenChild[] inSourceOrder = [.. written.OrderBy(child => child.SourceOffset)];
        Revalidate(inSourceOrder);
        bool wasAlreadyInvalid = !frame.MustRepairErrors && !frame.SourceChildren.WasInValidOrder;
        if (isValidAsWritten && !wasAlreadyInvalid && (_children.Model is null || !IsValid()))
        {
            Revalidate(written);
            return;
        }

        int start = written[0].Start;
        SourceMap.RemovedOutput removed = pass.SourceMap.RemoveOutputFrom(start);
        foreach (WrittenChild child in inSourceOrder)
        {
            removed.Append(child.Start - start, child.End - start);
        }
    }

    // Validates the children again from the start, in the given order.
    private void Revalidate(IEnumerable<WrittenChild> order)
    {
        _children.Begin(_children.Slots, _children.Model);
        _diagnostic = null;
        _misread = null;
        foreach (WrittenChild child in order)
        {
            if (child.Element is var (slot, symbol, name))
            {
                Advance(slot, symbol, name);
            }
        }
    }

    private bool IsValid() => _diagnostic is null && _misread is null && _children.CheckEnd() is null;

    private Diagnostic? CheckEnd()
    {
        for (int slot = 0; slot < _children.Slots.Length; slot++)
        {
            if (_children.Slots[slot].ValidateOccurrences(_children.Occurrences[slot]) is { } error)
            {
                // ChildWriter has already counted the children of a slot that has a property of its own.
                pass.Log.RequireValidation();
                return _children.Slots[slot].SharesProperty ? error : null;
            }
        }

        return _children.CheckEnd();
    }

    /// <summary>The range of a child in the output, and the offset in the source text that decides its position.</summary>
    private sealed record WrittenChild(int SourceOffset, int Start)
    {
        public int End { get; set; }

        /// <summary>What validating the child again needs. It is null without a content model, or if the range has only comments.</summary>
        public (int Slot, int Symbol, byte[] Name)? Element { get; set; }
    }
}
