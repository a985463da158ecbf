using System.Text;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>Reads the regular expressions of XML Schema 1.0, whose symbols are code points.</summary>
internal sealed class PatternParser
{
    private const int DeepestNesting = 200;
    private const int End = -1;

    private readonly string _pattern;
    private int _position;
    private int _depth;

    private PatternParser(string pattern) => _pattern = pattern;

    /// <exception cref="FormatException">The text is no XSD pattern.</exception>
    public static Term Parse(string pattern)
    {
        var parser = new PatternParser(pattern);
        Term term = parser.ReadBranches();
        return parser.Peek() == End ? term : throw parser.Expected("no ')' without a '('");
    }

    private ChoiceTerm ReadBranches()
    {
        List<Term> branches = [];
        do
        {
            List<Term> pieces = [];
            while (Peek() is not ('|' or ')' or End))
            {
                pieces.Add(ReadQuantifier(ReadAtom()));
            }

            branches.Add(new SequenceTerm(pieces));
        } while (Skip('|'));

        return new ChoiceTerm(branches);
    }

    private Term ReadAtom()
    {
        switch (Take())
        {
            case '(':
                Term group = Nested(ReadBranches);
                return Skip(')') ? group : throw Expected("')'");
            case '[':
                return new LeafTerm(ReadClass());
            case '.':
                return new LeafTerm(code => code is not ('\r' or '\n'));
            case '\\':
                return new LeafTerm(ReadSetEscape() ?? Only(ReadCharacterEscape()));
            case '?' or '*' or '+' or ']':
                throw Expected("a character, a class or a group");
            case int code:
                return new LeafTerm(Only(code));
        }
    }

    private Term ReadQuantifier(Term atom)
    {
        if (Peek() is '?' or '*' or '+')
        {
            int sign = Take();
            return new RepeatTerm(atom, sign == '+' ? 1 : 0, sign == '?' ? 1 : Term.Unbounded);
        }

        if (!Skip('{'))
        {
            return atom;
        }

        int min = ReadNumber() ?? throw Expected("a number");
        int max = Skip(',') ? ReadNumber() ?? Term.Unbounded : min;
        return Skip('}') && min <= max && Peek() != '{' ? new RepeatTerm(atom, min, max) : throw Expected("one quantity such as {2,5}");
    }

    private int? ReadNumber()
    {
        long? number = null;
        while (Peek() is >= '0' and <= '9')
        {
            number = Math.Min((10 * (number ?? 0)) + (Take() - '0'), Term.Unbounded);
        }

        return (int?)number;
    }

    private Func<int, bool> ReadClass()
    {
        bool isNegated = Skip('^');
        List<Func<int, bool>> parts = [];
        do
        {
            parts.Add(ReadClassPart());
        } while (Peek() != ']' && !IsAt("-["));

        Func<int, bool>? subtracted = Skip('-') && Skip('[') ? Nested(ReadClass) : null;
        return Skip(']')
            ? code => parts.Exists(part => part(code)) != isNegated && subtracted?.Invoke(code) != true
            : throw Expected("']'");
    }

    private Func<int, bool> ReadClassPart()
    {
        bool isEscaped = Skip('\\');
        if (isEscaped && ReadSetEscape() is { } set)
        {
            return set;
        }

        int first = ReadClassCharacter(isEscaped);
        if (IsAt("-]") || IsAt("-[") || IsAt("--[") || !Skip('-'))
        {
            return Only(first);
        }

        int last = ReadClassCharacter(Skip('\\'));
        return first <= last ? code => code >= first && code <= last : throw Expected("a range that rises");
    }

    private int ReadClassCharacter(bool isEscaped) =>
        isEscaped ? ReadCharacterEscape()
        : Peek() is '[' or ']' or End ? throw Expected("a character of the class")
        : Take();

    private int ReadCharacterEscape() =>
        Take() switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            int code and ('\\' or '|' or '.' or '?' or '*' or '+' or '(' or ')' or '{' or '}' or '-' or '[' or ']' or '^') => code,
            _ => throw Expected("an escape that XSD defines"),
        };

    private Func<int, bool>? ReadSetEscape()
    {
        int letter = Peek();
        Func<int, bool>? set = letter is 'p' or 'P' ? ReadProperty() : CharacterClasses.OfEscape(letter >= 'A' ? letter | 0x20 : End);
        if (set is null)
        {
            return null;
        }

        Take();
        return letter is >= 'A' and <= 'Z' ? code => !set(code) : set;
    }

    // It stops at the closing brace.
    private Func<int, bool> ReadProperty()
    {
        Take();
        int start = Skip('{') ? _position : throw Expected("'{'");
        int close = _pattern.IndexOf('}', start);
        _position = close >= 0 ? close : throw Expected("'}'");
        return CharacterClasses.OfProperty(_pattern[start..close]) ?? throw Expected("the name of a Unicode category or block");
    }

    private static Func<int, bool> Only(int wanted) => code => code == wanted;

    private T Nested<T>(Func<T> read)
    {
        T result = ++_depth <= DeepestNesting ? read() : throw Expected($"at most {DeepestNesting} levels of brackets");
        _depth--;
        return result;
    }

    private int Peek() => _position < _pattern.Length && Rune.TryGetRuneAt(_pattern, _position, out Rune rune) ? rune.Value : End;

    private int Take()
    {
        int code = Peek();
        _position += code > char.MaxValue ? 2 : 1;
        return code;
    }

    private bool IsAt(string text) => _position < _pattern.Length && _pattern.AsSpan(_position).StartsWith(text);

    private bool Skip(char wanted) => Peek() == wanted && Take() == wanted;

    private FormatException Expected(string what) => new($"Expected {what} at character {Math.Min(_position, _pattern.Length)}.");
}
