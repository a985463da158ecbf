namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>The names of the rules that hold for every schema. They are permanent; docs/rules.md explains each.</summary>
internal static class XmlRules
{
    public const string NotXml = "not-xml";
    public const string Truncated = "truncated";
    public const string Malformed = "malformed-xml";
    public const string Declaration = "xml-declaration";
    public const string Encoding = "encoding";
    public const string Doctype = "doctype";
    public const string TrailingContent = "trailing-content";
    public const string Limit = "limit-exceeded";
    public const string WrongProduct = "wrong-product";
    public const string Namespace = "namespace";
    public const string UnknownElement = "unknown-element";
    public const string UnknownAttribute = "unknown-attribute";
    public const string UnexpectedText = "unexpected-text";
    public const string MissingElement = "missing-element";
    public const string MissingAttribute = "missing-attribute";
    public const string RepeatedElement = "repeated-element";
    public const string ElementOrder = "element-order";
    public const string Occurrence = "occurrence";
    public const string CountMismatch = "count-mismatch";
    public const string InvalidNumber = "invalid-number";
    public const string InvalidValue = "invalid-value";
    public const string Enumeration = "enumeration";
    public const string Facet = "facet";
    public const string FixedValue = "fixed-value";
    public const string FixedValueSpelling = "fixed-value-spelling";
    public const string NonFinite = "non-finite";
    public const string Precision = "precision";
    public const string WrongContent = "content-model";
    public const string InstanceType = "instance-type";
    public const string Nil = "nil";
    public const string Identity = "identity";
    public const string ContentDropped = "content-dropped";
    public const string ContentImported = "content-imported";
}
