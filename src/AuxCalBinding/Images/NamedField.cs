using System.Text;

namespace AuxCalBinding;

/// <summary>
/// An element of a file of which only a few values are wanted. They are taken by name, so that every version of the file's schema
/// will do. One that is missing, repeated or malformed throws a <see cref="DocumentFormatException"/> with its place.
/// </summary>
internal sealed class NamedField
{
    private readonly ReadOnlyMemory<byte> _text;
    private readonly string? _path;
    private readonly string _name;
    private readonly int _start;
    private readonly int _contentStart;
    private readonly AttributeSpan? _count;
    private readonly List<NamedField> _children = [];
    private int _contentEnd;

    private NamedField(ReadOnlyMemory<byte> text, string? path, XmlTokenizer atStartTag)
    {
        (_text, _path, _start, _contentStart) = (text, path, atStartTag.Start, atStartTag.End);
        _name = Encoding.UTF8.GetString(atStartTag.Name[(atStartTag.Name.IndexOf((byte)':') + 1)..]);
        foreach (AttributeSpan attribute in atStartTag.Attributes)
        {
            _count = attribute.Name(text.Span).SequenceEqual("count"u8) ? attribute : _count;
        }
    }

    public string Text => Encoding.UTF8.GetString(Content).Trim();

    private ReadOnlySpan<byte> Content
    {
        get
        {
            ReadOnlySpan<byte> content = _text.Span[_contentStart.._contentEnd];
            return _children.Count > 0 ? throw _children[0].Refusal(XmlRules.UnknownElement, $"found it in <{_name}>, expected only text")
                : DecodedText.IfNeeded(content, isText: false) is { } decoded ? decoded.Text
                : content;
        }
    }

    /// <summary>The only element at a path of names below this one.</summary>
    public NamedField this[string path] => Optional(path) ?? throw Refusal(XmlRules.MissingElement, $"it has no <{path}>");

    /// <summary>Gives the root of a file. The whole file must be well-formed, but only the root's named sections are kept.</summary>
    public static NamedField Parse(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, params string[] sections)
    {
        var source = SourceText.Decode(bytes);
        var faults = new FaultLog();
        var tokens = new XmlTokenizer(source, limits, faults);
        NamedField? root = null;
        Stack<NamedField> open = [];
        while (tokens.Next() is var token and not XmlToken.End)
        {
            if (token == XmlToken.EndTag)
            {
                open.Pop()._contentEnd = tokens.Start;
            }
            else if (token == XmlToken.StartTag)
            {
                var field = new NamedField(source.Utf8, path, tokens);
                if (open.Count == 1 && !sections.Contains(field._name))
                {
                    tokens.SkipElement();
                    continue;
                }

                root ??= field;
                open.FirstOrDefault()?._children.Add(field);
                open.Push(field);
            }
        }

        return faults.FatalCount == 0 ? root! : throw new DocumentFormatException(faults.ToFindings(path, source.Utf8.Span));
    }

    public bool Is(string name) => _name == name;

    /// <summary>Gives this root if it has the name that files of a kind have.</summary>
    public NamedField AsRootOf(string kind, string name) =>
        Is(name) ? this : throw Refusal(XmlRules.WrongProduct, $"found this root element, expected the <{name}> of {kind}");

    /// <summary>Every element at a path of names below this one.</summary>
    public IEnumerable<NamedField> All(string path) =>
        path.Split('/')
            .Aggregate(
                (IEnumerable<NamedField>)[this],
                (parents, name) => parents.SelectMany(parent => parent._children).Where(child => child.Is(name))
            );

    public NamedField? Optional(string path) =>
        All(path).Take(2).ToArray() switch
        {
            [] => null,
            [NamedField only] => only,
            NamedField[] several => throw several[1].Refusal(XmlRules.RepeatedElement, "found a second one, expected one"),
        };

    public double Number() => Value(XsdTypes.Double) is var number && double.IsFinite(number) ? number : throw NotFinite(number);

    public double[] Numbers()
    {
        double[] numbers = Value(XsdTypes.DoubleArray);
        return Array.FindIndex(numbers, number => !double.IsFinite(number)) is >= 0 and int index
            ? throw NotFinite(numbers[index])
            : numbers;
    }

    public bool Flag() => Value(XsdTypes.Boolean);

    public DateTime Time() => ProductIdentity.ToUtc(Value(XsdTypes.DateTime));

    public T Choice<T>()
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Text)
            ? Enum.Parse<T>(Text)
            : throw Refusal(XmlRules.Enumeration, $"found {Wording.Quote(Text)}, expected one of {string.Join(", ", Enum.GetNames<T>())}");

    /// <summary>Refuses a count attribute that states none of the numbers given.</summary>
    public void EnsureCount(params int[] allowed)
    {
        if (_count is { } count && RealParser.TryParse(XmlChars.Trim(count.Value(_text.Span)), out double stated))
        {
            if (!allowed.Any(number => number == stated))
            {
                throw Refusal(
                    XmlRules.CountMismatch,
                    $"found {Wording.Count(allowed[0], "value")}, but count says {Wording.Number(stated)}"
                );
            }
        }
    }

    public DocumentFormatException Refusal(string rule, string message)
    {
        (int line, int column) = new LineCursor(_text.Span).MoveTo(_start);
        return new(Finding.InFile(_path, rule, $"{Wording.OneLine(_name)}: {message}") with { Line = line, Column = column });
    }

    private DocumentFormatException NotFinite(double number) =>
        Refusal(XmlRules.NonFinite, $"found {Wording.Number(number)}, expected a finite number");

    private T Value<T>(SimpleType<T> type) =>
        type.Parse(Content, out T value) is { IsFatal: true } fault ? throw Refusal(fault.Rule, fault.Text) : value;
}
