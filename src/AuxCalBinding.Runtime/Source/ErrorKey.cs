using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>Identifies an error by what has it and not by its position, so that it can be recognised after an edit.</summary>
/// <param name="Owner">The offset of the start tag of the element that has the error, or <see cref="WholeDocument"/>.</param>
/// <param name="Descendant">If the error is in unknown or untyped content of the owner, the local name of the element there.</param>
/// <param name="Rule">The rule that is broken.</param>
/// <param name="Member">See <see cref="Diagnostic.Member"/>.</param>
internal readonly record struct ErrorKey(int Owner, string? Descendant, string Rule, string? Member)
{
    public const int WholeDocument = -1;

    /// <summary>Returns the key of each error in a text, in the order of <paramref name="errors"/>.</summary>
    /// <param name="text">The text.</param>
    /// <param name="rootStart">The offset of its root element.</param>
    /// <param name="errors">The errors.</param>
    /// <param name="canOwn">Whether the element at an offset can own errors. If not, they belong to the nearest ancestor that can.</param>
    public static ErrorKey[] Locate(ReadOnlySpan<byte> text, int rootStart, ErrorSite[] errors, Func<int, bool> canOwn)
    {
        using var nodes = new SourceNodeTable();
        int nextNode = nodes.Read(text, rootStart);
        var keys = new ErrorKey[errors.Length];

        // One sweep over the elements and the errors, both in document order. The stack holds the elements around the current offset.
        Stack<(int Node, int Owner)> open = [];
        foreach (int index in Enumerable.Range(0, errors.Length).OrderBy(index => GetLastStart(errors[index])))
        {
            ErrorSite error = errors[index];

            for (; nextNode < nodes.Count && nodes[nextNode].Start <= GetLastStart(error); nextNode++)
            {
                int start = nodes[nextNode].Start;
                CloseBefore(start);
                int outerOwner = open.Count > 0 ? open.Peek().Owner : WholeDocument;
                open.Push((nextNode, canOwn(start) ? start : outerOwner));
            }

            CloseBefore(error.Offset);
            keys[index] = new ErrorKey(WholeDocument, Descendant: null, error.Rule, error.Member);
            if (error.Owner != ErrorOwner.Document && open.TryPeek(out (int Node, int Owner) innermost))
            {
                SourceNode node = nodes[innermost.Node];
                string? name =
                    node.Start == innermost.Owner ? null : Encoding.UTF8.GetString(NamespaceReader.GetLocalName(node.GetName(text)));
                keys[index] = keys[index] with { Owner = innermost.Owner, Descendant = name };
            }
        }

        return keys;

        void CloseBefore(int offset)
        {
            while (open.Count > 0 && nodes[open.Peek().Node].End <= offset)
            {
                open.Pop();
            }
        }
    }

    // The last offset at which an element that contains the error can start. An error of the parent is reported at the child's start tag.
    private static int GetLastStart(ErrorSite error) => error.Owner == ErrorOwner.Parent ? error.Offset - 1 : error.Offset;
}
