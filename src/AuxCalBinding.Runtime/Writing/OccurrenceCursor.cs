using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Source;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Steps through the occurrences of one property, or of one list of items. It writes the trivia between them, and gives each its source
/// element.
/// </summary>
internal struct OccurrenceCursor(WritePass pass, TriviaWriter trivia, SourceChildGroup group, OccurrenceMatching? matching)
{
    private readonly WriteFrame _frame = pass.Frame;

    // Without a matching, the source elements are used in order, and this is the node index of the next one.
    private int _nextNode = group.Count > 0 ? group.First : SourceNode.None;

    // The source element of the latest occurrence that had one. It is the example for new occurrences after it.
    private int _lastMatchedNode = SourceNode.None;
    private int _currentNode;

    /// <summary>
    /// Writes the trivia before an occurrence. Returns its source element, or for a new occurrence a sibling to use as an example.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SourceReference Begin(int index)
    {
        _frame.BeginContent();
        if (group.Count == 0)
        {
            _currentNode = SourceNode.None;
            _frame.Order.BeginChild(SourceNode.None);
            trivia.WriteChildIndentation(_frame);
            return default;
        }

        return BeginAmongSourceElements(index);
    }

    /// <summary>Writes the comments that followed the occurrence's source element on its line.</summary>
    public readonly void End()
    {
        if (_currentNode != SourceNode.None && _frame.Reuse == Reuse.Text)
        {
            ref SourceNode node = ref pass.SourceNodes[_currentNode];
            if (node.TrailingTriviaEnd > node.End)
            {
                pass.Output.Append(_frame.SourceBytes[node.End..node.TrailingTriviaEnd]);
            }
        }

        _frame.Order.EndChild();
    }

    /// <summary>Writes the comments of the removed source elements that have not been kept yet.</summary>
    public readonly void Finish()
    {
        if (matching is not null && _frame.Reuse == Reuse.Text && matching.IsTaken.Contains(false))
        {
            _frame.BeginContent();
            _frame.Order.BeginChild(group.Last);
            for (int sourceIndex = 0; sourceIndex < matching.Nodes.Length; sourceIndex++)
            {
                KeepTriviaOfRemoved(sourceIndex);
            }

            _frame.Order.EndChild();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private SourceReference BeginAmongSourceElements(int index)
    {
        int sourceIndex = -1;
        if (matching is null)
        {
            _currentNode = _nextNode;
            _frame.Order.BeginChild(_currentNode);
        }
        else
        {
            sourceIndex = matching.SourceIndexes[index];
            _currentNode = sourceIndex < 0 ? SourceNode.None : matching.Nodes[sourceIndex];
            _frame.Order.BeginChild(index < matching.Nodes.Length ? matching.Nodes[index] : SourceNode.None);
        }

        if (_currentNode == SourceNode.None)
        {
            trivia.WriteChildIndentation(_frame);
            int example = _lastMatchedNode == SourceNode.None ? group.First : _lastMatchedNode;
            return _frame.Reuse == Reuse.ExactValues ? default : new SourceReference(_frame.Source.Text, example, Reuse.Example);
        }

        KeepTriviaOfRemovedBefore(sourceIndex);
        ref SourceNode node = ref pass.SourceNodes[_currentNode];
        _lastMatchedNode = _currentNode;
        _nextNode = node.NextInGroup;
        if (_frame.Reuse == Reuse.Text)
        {
            trivia.WriteLeadingTrivia(_frame, _frame.SourceBytes[node.LeadingTriviaStart..node.Start]);
        }
        else
        {
            trivia.WriteChildIndentation(_frame);
        }

        return new SourceReference(_frame.Source.Text, _currentNode, _frame.Reuse)
        {
            IsInPlace = true,
            IsUnchanged = matching?.IsUnchanged[index] == true,
        };
    }

    private readonly void KeepTriviaOfRemovedBefore(int sourceIndex)
    {
        if (sourceIndex > 0 && _frame.Reuse == Reuse.Text)
        {
            for (int removed = matching!.IsTaken[..sourceIndex].LastIndexOf(true) + 1; removed < sourceIndex; removed++)
            {
                KeepTriviaOfRemoved(removed);
            }
        }
    }

    private readonly void KeepTriviaOfRemoved(int sourceIndex)
    {
        if (!matching!.IsTaken[sourceIndex])
        {
            matching.IsTaken[sourceIndex] = true;
            trivia.KeepTriviaOfRemoved(_frame, pass.SourceNodes[matching.Nodes[sourceIndex]]);
        }
    }
}
