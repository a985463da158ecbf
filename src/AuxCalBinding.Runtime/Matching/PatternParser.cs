using System.Text;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Parses a regular expression of XML Schema 1.0 into a <see cref="Term"/> whose symbols are Unicode code points.
/// </summary>
internal sealed class PatternParser
{
    // The parser is recursive, so this limit prevents a stack overflow.
    private const int DeepestNesting = 200;
    private const int End = -1;

    private readonly string _pattern;
    private int _position;
    private int _depth;

    private PatternParser(string pattern) => _pattern = pattern;

    /// <summary>Parses a whole pattern.</summary>
    /// <exception cref="FormatException">The text is not a valid XSD pattern.</exception>
    public static Term Parse(string pattern)
    {
        var parser = new PatternParser(pattern);
        Term term = parser.ReadBranches();
        if (parser.Peek() != End)
        {
            throw parser.Expected("no ')' without a '('");
        }

        return term;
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
                Require(')');
                return group;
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
            int quantifier = Take();
            return new RepeatTerm(atom, min: quantifier == '+' ? 1 : 0, max: quantifier == '?' ? 1 : Term.Unbounded);
        }

        if (!Skip('{'))
        {
            return atom;
        }

        int min = ReadNumber() ?? throw Expected("a number");
        int max = Skip(',') ? ReadNumber() ?? Term.Unbounded : min;
        bool isClosed = Skip('}');
        if (!isClosed || min > max || Peek() == '{')
        {
            throw Expected("one quantity such as {2,5}");
        }

        return new RepeatTerm(atom, min, max);
    }

    private int? ReadNumber()
    {
        long? number = null;
        while (Peek() is >= '0' and <= '9')
        {
            int digit = Take() - '0';
            number = Math.Min((10 * (number ?? 0)) + digit, Term.Unbounded);
        }

        return (int?)number;
    }

    /// <summary>Reads a character class after its opening bracket, with any subtraction, as in <c>[a-z-[aeiou]]</c>.</summary>
    private Func<int, bool> ReadClass()
    {
        bool isNegated = Skip('^');
        List<Func<int, bool>> parts = [];
        do
        {
            parts.Add(ReadClassPart());
        } while (Peek() != ']' && !IsAt("-["));

        Func<int, bool>? subtracted = Skip('-') && Skip('[') ? Nested(ReadClass) : null;
        Require(']');
        return code => parts.Exists(part => part(code)) != isNegated && subtracted?.Invoke(code) != true;
    }

    private Func<int, bool> ReadClassPart()
    {
        bool isEscaped = Skip('\\');
        if (isEscaped && ReadSetEscape() is { } set)
        {
            return set;
        }

        int first = ReadClassCharacter(isEscaped);
        bool isRange = IsAt("-") && !IsAt("-]") && !IsAt("-[") && !IsAt("--[");
        if (!isRange)
        {
            return Only(first);
        }

        Require('-');
        int last = ReadClassCharacter(isEscaped: Skip('\\'));
        if (first > last)
        {
            throw Expected("a range in ascending order");
        }

        return code => code >= first && code <= last;
    }

    private int ReadClassCharacter(bool isEscaped)
    {
        if (isEscaped)
        {
            return ReadCharacterEscape();
        }

        if (Peek() is '[' or ']' or End)
        {
            throw Expected("a character of the class");
        }

        return Take();
    }

    private int ReadCharacterEscape() =>
        Take() switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            int code and ('\\' or '|' or '.' or '?' or '*' or '+' or '(' or ')' or '{' or '}' or '-' or '[' or ']' or '^') => code,
            _ => throw Expected("an escape that XSD defines"),
        };

    /// <summary>
    /// After a backslash, reads an escape that stands for a class, such as <c>\d</c> or <c>\p{Lu}</c>. An upper-case letter negates the
    /// class. For any other escape, it reads nothing and returns null.
    /// </summary>
    private Func<int, bool>? ReadSetEscape()
    {
        int letter = Peek();
        bool isUpperCase = letter is >= 'A' and <= 'Z';
        int lowerCase = isUpperCase ? letter - 'A' + 'a' : letter;
        Func<int, bool>? set = lowerCase == 'p' ? ReadProperty() : CharacterClasses.OfEscape(lowerCase);
        if (set is null)
        {
            return null;
        }

        // This consumes the letter, or the closing brace of a property.
        Take();
        return isUpperCase ? code => !set(code) : set;
    }

    /// <summary>Reads <c>p{name}</c>, and stops at the closing brace without consuming it.</summary>
    private Func<int, bool> ReadProperty()
    {
        Take();
        Require('{');
        int start = _position;
        int close = _pattern.IndexOf('}', start);
        if (close < 0)
        {
            throw Expected("'}'");
        }

        _position = close;
        return CharacterClasses.OfProperty(_pattern[start..close]) ?? throw Expected("the name of a Unicode category or block");
    }

    private static Func<int, bool> Only(int wanted) => code => code == wanted;

    private T Nested<T>(Func<T> read)
    {
        _depth++;
        if (_depth > DeepestNesting)
        {
            throw Expected($"at most {DeepestNesting} levels of brackets");
        }

        T result = read();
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

    private bool Skip(char wanted)
    {
        if (Peek() != wanted)
        {
            return false;
        }

        Take();
        return true;
    }

    private void Require(char wanted)
    {
        if (!Skip(wanted))
        {
            throw Expected($"'{wanted}'");
        }
    }

    private FormatException Expected(string what) => new($"Expected {what} at character {Math.Min(_position, _pattern.Length)}.");
}
