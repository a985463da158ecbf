using System.Text;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// An element of a file of which only a few values are wanted. They are taken by name, so that every version of the file's schema
/// will do. One that is missing, repeated or malformed throws a <see cref="DocumentFormatException"/> with its place.
/// </summary>
internal sealed class NamedField(SourceElement element)
{
    public string Text => Encoding.UTF8.GetString(Content).Trim();

    private IEnumerable<NamedField> Children => element.Children.Select(child => new NamedField(child));

    private ReadOnlySpan<byte> Content
    {
        get
        {
            if (Children.FirstOrDefault() is { } child)
            {
                throw child.Refusal(XmlRules.UnknownElement, $"found it in <{element.LocalName}>, expected only text");
            }

            return DecodedText.IfNeeded(element.RawContent, isText: false) is { } decoded ? decoded.Text : element.RawContent;
        }
    }

    /// <summary>The only element at a path of names below this one.</summary>
    public NamedField this[string path] => Optional(path) ?? throw Refusal(XmlRules.MissingElement, $"it has no <{path}>");

    /// <summary>Gives the root of a file. The whole file must be well-formed, but only the root's named sections are kept.</summary>
    public static NamedField Parse(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, params string[] sections)
    {
        return new NamedField(new SourceTree(SourceText.Decode(bytes), path, limits, IsInWantedSection).Root);

        bool IsInWantedSection(SourceElement parent, string name) =>
            parent.Parent is not null || sections.Contains(SourceElement.LocalNameOf(name));
    }

    public bool Is(string name) => element.LocalName == name;

    /// <summary>Gives this root if it has the name that files of a kind have.</summary>
    public NamedField AsRootOf(string kind, string name) =>
        Is(name) ? this : throw Refusal(XmlRules.WrongProduct, $"found this root element, expected the <{name}> of {kind}");

    /// <summary>Every element at a path of names below this one.</summary>
    public IEnumerable<NamedField> All(string path) =>
        path.Split('/')
            .Aggregate(
                (IEnumerable<NamedField>)[this],
                (parents, name) => parents.SelectMany(parent => parent.Children).Where(child => child.Is(name))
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
        if (element.Attribute("count") is { } count && RealParser.TryParse(XmlChars.Trim(Encoding.UTF8.GetBytes(count)), out double stated))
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

    public DocumentFormatException Refusal(string rule, string message) =>
        new(element.Finding(rule, $"{Wording.OneLine(element.LocalName)}: {message}") with { IsFatal = true });

    private DocumentFormatException NotFinite(double number) =>
        Refusal(XmlRules.NonFinite, $"found {Wording.Number(number)}, expected a finite number");

    private T Value<T>(SimpleType<T> type) =>
        type.Parse(Content, out T value) is { IsFatal: true } fault ? throw Refusal(fault.Rule, fault.Text) : value;
}
