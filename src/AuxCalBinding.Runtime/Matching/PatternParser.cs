using System.Text;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// Parses a regular expression of XML Schema 1.0 into a <see cref="Term"/> whose symbols are Unicode code points.
/// </summary>
internal sealed class PatternParser
{
    // The parser is recursive, so this limit prevents a stack overflow.
    private const int MaxDepth = 200;
    private const int EndOfPattern = -1;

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
        if (parser.Peek() != EndOfPattern)
        {
            throw parser.CreateSyntaxError("no ')' without a '('");
        }

        return term;
    }

    private ChoiceTerm ReadBranches()
    {
        List<Term> branches = [];
        do
        {
            List<Term> pieces = [];
            while (Peek() is not ('|' or ')' or EndOfPattern))
            {
                pieces.Add(ReadQuantifier(ReadAtom()));
            }

            branches.Add(new SequenceTerm(pieces));
        } while (TrySkip('|'));

        return new ChoiceTerm(branches);
    }

    private Term ReadAtom()
    {
        switch (Take())
        {
            case '(':
                Term group = ReadNested(ReadBranches);
                Require(')');
                return group;
            case '[':
                return new LeafTerm(ReadClass());
            case '.':
                return new LeafTerm(codePoint => codePoint is not ('\r' or '\n'));
            case '\\':
                return new LeafTerm(ReadClassEscape() ?? MatchOnly(ReadCharacterEscape()));
            case '?' or '*' or '+' or ']':
                throw CreateSyntaxError("a character, a class or a group");
            case int codePoint:
                return new LeafTerm(MatchOnly(codePoint));
        }
    }

    private Term ReadQuantifier(Term atom)
    {
        if (Peek() is '?' or '*' or '+')
        {
            int quantifier = Take();
            return new RepeatTerm(atom, min: quantifier == '+' ? 1 : 0, max: quantifier == '?' ? 1 : Term.Unbounded);
        }

        if (!TrySkip('{'))
        {
            return atom;
        }

        int min = ReadNumber() ?? throw CreateSyntaxError("a number");
        int max = TrySkip(',') ? ReadNumber() ?? Term.Unbounded : min;
        bool isClosed = TrySkip('}');
        if (!isClosed || min > max || Peek() == '{')
        {
            throw CreateSyntaxError("one quantity such as {2,5}");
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
        bool isNegated = TrySkip('^');
        List<Func<int, bool>> parts = [];
        do
        {
            parts.Add(ReadClassPart());
        } while (Peek() != ']' && !IsAt("-["));

        Func<int, bool>? subtracted = TrySkip('-') && TrySkip('[') ? ReadNested(ReadClass) : null;
        Require(']');
        return codePoint => parts.Exists(part => part(codePoint)) != isNegated && subtracted?.Invoke(codePoint) != true;
    }

    private Func<int, bool> ReadClassPart()
    {
        bool isEscaped = TrySkip('\\');
        if (isEscaped && ReadClassEscape() is { } set)
        {
            return set;
        }

        int first = ReadClassCharacter(isEscaped);
        bool isRange = IsAt("-") && !IsAt("-]") && !IsAt("-[") && !IsAt("--[");
        if (!isRange)
        {
            return MatchOnly(first);
        }

        Require('-');
        int last = ReadClassCharacter(isEscaped: TrySkip('\\'));
        if (first > last)
        {
            throw CreateSyntaxError("a range in ascending order");
        }

        return codePoint => codePoint >= first && codePoint <= last;
    }

    private int ReadClassCharacter(bool isEscaped)
    {
        if (isEscaped)
        {
            return ReadCharacterEscape();
        }

        if (Peek() is '[' or ']' or EndOfPattern)
        {
            throw CreateSyntaxError("a character of the class");
        }

        return Take();
    }

    private int ReadCharacterEscape() =>
        Take() switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            int codePoint and ('\\' or '|' or '.' or '?' or '*' or '+' or '(' or ')' or '{' or '}' or '-' or '[' or ']' or '^') =>
                codePoint,
            _ => throw CreateSyntaxError("an escape that XSD defines"),
        };

    /// <summary>
    /// After a backslash, reads an escape that stands for a class, such as <c>\d</c> or <c>\p{Lu}</c>. An upper-case letter negates the
    /// class. For any other escape, it reads nothing and returns null.
    /// </summary>
    private Func<int, bool>? ReadClassEscape()
    {
        int letter = Peek();
        bool isUpperCase = letter is >= 'A' and <= 'Z';
        int lowerCase = isUpperCase ? letter - 'A' + 'a' : letter;
        Func<int, bool>? set = lowerCase == 'p' ? ReadProperty() : CharacterClasses.FindByEscape(lowerCase);
        if (set is null)
        {
            return null;
        }

        // This consumes the letter, or the closing brace of a property.
        Take();
        return isUpperCase ? codePoint => !set(codePoint) : set;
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
            throw CreateSyntaxError("'}'");
        }

        _position = close;
        return CharacterClasses.FindByProperty(_pattern[start..close])
            ?? throw CreateSyntaxError("the name of a Unicode category or block");
    }

    private static Func<int, bool> MatchOnly(int wanted) => codePoint => codePoint == wanted;

    private T ReadNested<T>(Func<T> read)
    {
        _depth++;
        if (_depth > MaxDepth)
        {
            throw CreateSyntaxError($"at most {MaxDepth} levels of brackets");
        }

        T result = read();
        _depth--;
        return result;
    }

    private int Peek() => _position < _pattern.Length && Rune.TryGetRuneAt(_pattern, _position, out Rune rune) ? rune.Value : EndOfPattern;

    private int Take()
    {
        int codePoint = Peek();
        _position += codePoint > char.MaxValue ? 2 : 1;
        return codePoint;
    }

    private bool IsAt(string text) => _position < _pattern.Length && _pattern.AsSpan(_position).StartsWith(text);

    private bool TrySkip(char wanted)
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
        if (!TrySkip(wanted))
        {
            throw CreateSyntaxError($"'{wanted}'");
        }
    }

    private FormatException CreateSyntaxError(string what) => new($"Expected {what} at character {Math.Min(_position, _pattern.Length)}.");
}
