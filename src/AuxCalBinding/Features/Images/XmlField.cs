using System.Text;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// An element of an XML file from which only a few values are needed, such as an annotation, AUX_PP1 or AUX_INS. Values are looked up by
/// element name, so that every version of the file's schema works. A value that is missing, repeated or malformed causes a
/// <see cref="DocumentFormatException"/> with its position.
/// </summary>
internal sealed class XmlField(SourceElement element)
{
    /// <summary>The element's text, without surrounding white space. The element must have no child elements.</summary>
    public string Text => Encoding.UTF8.GetString(GetUtf8Text()).Trim();

    private IEnumerable<XmlField> Children => element.Children.Select(child => new XmlField(child));

    /// <summary>The only element at a path below this one, such as "imageInformation/rangePixelSpacing". It must exist.</summary>
    public XmlField this[string path] => Find(path) ?? throw CreateException(XmlRules.MissingElement, $"it has no <{path}>");

    /// <summary>
    /// Parses a file and returns its root. The whole file must be well-formed, but only those children of the root are kept whose names
    /// are in <paramref name="sections"/>.
    /// </summary>
    public static XmlField ParseRoot(ReadOnlyMemory<byte> bytes, string? path, ReadLimits limits, params string[] sections)
    {
        return new XmlField(new SourceTree(SourceText.Decode(bytes), path, limits, ShouldKeep).Root);

        bool ShouldKeep(SourceElement parent, string name)
        {
            bool isChildOfRoot = parent.Parent is null;
            return !isChildOfRoot || sections.Contains(SourceElement.GetLocalName(name));
        }
    }

    public bool HasName(string localName) => element.LocalName == localName;

    /// <summary>Throws unless this root element has the expected name.</summary>
    /// <param name="localName">The name of the root in the expected kind of file.</param>
    /// <param name="fileDescription">That kind of file in the message, such as "AUX_INS".</param>
    public void EnsureRootName(string localName, string fileDescription)
    {
        if (!HasName(localName))
        {
            throw CreateException(XmlRules.WrongProduct, $"found this root element, expected the <{localName}> of {fileDescription}");
        }
    }

    /// <summary>Returns every element at a path below this one. The path consists of local names, separated by slashes.</summary>
    public IEnumerable<XmlField> FindAll(string path)
    {
        IEnumerable<XmlField> matches = [this];
        foreach (string name in path.Split('/'))
        {
            matches = matches.SelectMany(parent => parent.Children).Where(child => child.HasName(name));
        }

        return matches;
    }

    /// <summary>Returns the only element at a path below this one, or null if there is none. It throws if there are several.</summary>
    public XmlField? Find(string path)
    {
        XmlField[] matches = [.. FindAll(path).Take(2)];
        if (matches.Length > 1)
        {
            throw matches[1].CreateException(XmlRules.RepeatedElement, "found a second one, expected one");
        }

        return matches.FirstOrDefault();
    }

    /// <summary>Reads a finite number.</summary>
    public double ReadNumber()
    {
        double number = ReadValue(XsdTypes.Double);
        EnsureFinite(number);
        return number;
    }

    /// <summary>Reads a list of finite numbers that are separated by white space.</summary>
    public double[] ReadNumbers()
    {
        double[] numbers = ReadValue(XsdTypes.DoubleArray);
        foreach (double number in numbers)
        {
            EnsureFinite(number);
        }

        return numbers;
    }

    public bool ReadBoolean() => ReadValue(XsdTypes.Boolean);

    public DateTime ReadUtcTime() => ProductIdentity.ToUtc(ReadValue(XsdTypes.DateTime));

    /// <summary>Reads the exact name of a member of an enum. A number is not accepted in its place.</summary>
    public T ReadEnum<T>()
        where T : struct, Enum
    {
        string[] names = Enum.GetNames<T>();
        if (!names.Contains(Text))
        {
            throw CreateException(XmlRules.Enumeration, $"found {MessageText.Quote(Text)}, expected one of {string.Join(", ", names)}");
        }

        return Enum.Parse<T>(Text);
    }

    /// <summary>
    /// Throws if the element has a numeric count attribute that equals none of the allowed counts. The message quotes the first of them.
    /// </summary>
    public void EnsureCountAttributeIsOneOf(params int[] allowedCounts)
    {
        if (element.GetAttributeValue("count") is not { } text)
        {
            return;
        }

        bool isNumber = RealParser.TryParse(XmlChars.Trim(Encoding.UTF8.GetBytes(text)), out double statedCount);
        if (isNumber && !allowedCounts.Any(count => count == statedCount))
        {
            string message =
                $"found {MessageText.FormatCount(allowedCounts[0], "value")}, but count says {MessageText.FormatNumber(statedCount)}";
            throw CreateException(XmlRules.CountMismatch, message);
        }
    }

    /// <summary>Creates the exception for a fatal error at this element. Its message begins with the element's name.</summary>
    public DocumentFormatException CreateException(string rule, string message) =>
        new(element.CreateFinding(rule, $"{MessageText.ToPrintableLine(element.LocalName)}: {message}") with { IsFatal = true });

    private ReadOnlySpan<byte> GetUtf8Text()
    {
        if (Children.FirstOrDefault() is { } child)
        {
            throw child.CreateException(XmlRules.UnknownElement, $"found it in <{element.LocalName}>, expected only text");
        }

        return DecodedText.DecodeIfNeeded(element.RawContent, isText: false) is { } decoded ? decoded.Text : element.RawContent;
    }

    private void EnsureFinite(double number)
    {
        if (!double.IsFinite(number))
        {
            throw CreateException(XmlRules.NonFinite, $"found {MessageText.FormatNumber(number)}, expected a finite number");
        }
    }

    private T ReadValue<T>(SimpleType<T> type)
    {
        if (type.Parse(GetUtf8Text(), out T value) is { IsFatal: true } error)
        {
            throw CreateException(error.Rule, error.Message);
        }

        return value;
    }
}
