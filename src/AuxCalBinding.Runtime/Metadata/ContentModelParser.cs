using System.Globalization;
using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>
/// Parses the notation in which generated code states a content model, such as <c>title, (circle | square){1,9}, note?</c>.
/// The words are the <see cref="ElementInfo.Key"/> of each declaration. A comma separates the items of a sequence, a bar those of a
/// choice, and an ampersand those of an xs:all. <c>(|)</c> is an empty choice.
/// </summary>
/// <param name="text">The notation.</param>
/// <param name="createLeaf">Creates the term that matches the declaration with a given key.</param>
internal sealed class ContentModelParser(string text, Func<string, LeafTerm> createLeaf)
{
    private int _position;

    /// <summary>
    /// The labels of the required members of an xs:all. The parsed term accepts the members in any order and number, so the caller must
    /// check that these are present.
    /// </summary>
    public List<int> RequiredInAll { get; } = [];

    /// <summary>Returns the suffix for a minOccurs and a maxOccurs, such as <c>?</c> or <c>{2,5}</c>.</summary>
    public static string FormatOccurs(int min, int max) =>
        (min, max) switch
        {
            (1, 1) => "",
            (0, 1) => "?",
            (0, Term.Unbounded) => "*",
            (1, Term.Unbounded) => "+",
            _ => FormattableString.Invariant($"{{{min},{(max == Term.Unbounded ? null : max)}}}"),
        };

    /// <summary>Reads up to the end of the text, or past the bracket that closes the current group.</summary>
    public Term ReadGroup()
    {
        List<Term> items = [];
        char separator = ',';
        for (char next = Peek(); next != ')'; next = Peek())
        {
            if (next is ',' or '|' or '&')
            {
                separator = next;
                _position++;
            }
            else
            {
                items.Add(ReadOccurs(ReadItem()));
            }
        }

        _position++;
        return separator switch
        {
            ',' => new SequenceTerm(items),
            '|' => new ChoiceTerm(items),
            _ => CreateAllGroup(items),
        };
    }

    private RepeatTerm CreateAllGroup(List<Term> items)
    {
        RequiredInAll.AddRange(items.OfType<LeafTerm>().Select(leaf => leaf.Label));
        return new RepeatTerm(new ChoiceTerm(items), 0, Term.Unbounded);
    }

    private Term ReadItem()
    {
        if (text[_position] == '(')
        {
            _position++;
            return ReadGroup();
        }

        return createLeaf(ReadUpTo(" ,|&()?*+{"));
    }

    private Term ReadOccurs(Term item)
    {
        if (Peek() is not ('?' or '*' or '+' or '{'))
        {
            return item;
        }

        char quantifier = text[_position];
        _position++;
        return quantifier switch
        {
            '?' => new RepeatTerm(item, min: 0, max: 1),
            '*' => new RepeatTerm(item, min: 0, max: Term.Unbounded),
            '+' => new RepeatTerm(item, min: 1, max: Term.Unbounded),
            _ => ReadBounds(item),
        };
    }

    private RepeatTerm ReadBounds(Term item)
    {
        string[] bounds = ReadUpTo("}").Split(',');
        _position++;
        return new RepeatTerm(item, ParseBound(bounds[0]), ParseBound(bounds[1]));

        static int ParseBound(string bound) => bound == "" ? Term.Unbounded : int.Parse(bound, CultureInfo.InvariantCulture);
    }

    private string ReadUpTo(string delimiters)
    {
        int start = _position;
        int length = text.AsSpan(start).IndexOfAny(delimiters);
        _position = length < 0 ? text.Length : start + length;
        return text[start.._position];
    }

    /// <summary>Skips spaces and returns the next character. The end of the text reads as a closing bracket.</summary>
    private char Peek()
    {
        while (_position < text.Length && text[_position] == ' ')
        {
            _position++;
        }

        return _position < text.Length ? text[_position] : ')';
    }
}
