using System.Globalization;
using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>
/// The notation in which generated code states a content model, such as <c>title, (circle | square){1,9}, note?</c>. Its words are the
/// keys of a table of elements. A comma joins a sequence, a bar a choice, and an ampersand an xs:all. <c>(|)</c> is a choice of nothing.
/// </summary>
internal sealed class ContentNotation(string text, Func<string, LeafTerm> leafOf)
{
    private int _position;

    /// <summary>The labels that an xs:all demands once it has any element. The term itself lets them come in any order and number.</summary>
    public List<int> RequiredInAll { get; } = [];

    public static string OccursOf(int min, int max) =>
        (min, max) switch
        {
            (1, 1) => "",
            (0, 1) => "?",
            (0, Term.Unbounded) => "*",
            (1, Term.Unbounded) => "+",
            _ => FormattableString.Invariant($"{{{min},{(max == Term.Unbounded ? null : max)}}}"),
        };

    /// <summary>Reads up to the end, or to the bracket that closes the group.</summary>
    public Term ReadGroup()
    {
        List<Term> items = [];
        char joint = ',';
        for (char next = Peek(); next != ')'; next = Peek())
        {
            if (next is ',' or '|' or '&')
            {
                joint = text[_position++];
            }
            else
            {
                items.Add(ReadOccurs(ReadItem()));
            }
        }

        _position++;
        return joint switch
        {
            ',' => new SequenceTerm(items),
            '|' => new ChoiceTerm(items),
            _ => All(items),
        };
    }

    private RepeatTerm All(List<Term> items)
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

        return leafOf(ReadUpTo(" ,|&()?*+{"));
    }

    private Term ReadOccurs(Term item)
    {
        if (Peek() is not ('?' or '*' or '+' or '{'))
        {
            return item;
        }

        char sign = text[_position++];
        if (sign != '{')
        {
            return new RepeatTerm(item, sign == '+' ? 1 : 0, sign == '?' ? 1 : Term.Unbounded);
        }

        int[] bounds =
        [
            .. ReadUpTo("}").Split(',').Select(bound => bound == "" ? Term.Unbounded : int.Parse(bound, CultureInfo.InvariantCulture)),
        ];
        _position++;
        return new RepeatTerm(item, bounds[0], bounds[1]);
    }

    private string ReadUpTo(string ends)
    {
        int start = _position;
        _position = text.AsSpan(start).IndexOfAny(ends) is >= 0 and int length ? start + length : text.Length;
        return text[start.._position];
    }

    private char Peek()
    {
        while (_position < text.Length && text[_position] == ' ')
        {
            _position++;
        }

        return _position < text.Length ? text[_position] : ')';
    }
}
