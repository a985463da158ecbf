using System.Collections;
using System.Reflection;
using System.Xml.Linq;

namespace AuxCalBinding.Fuzz.Bindings;

/// <summary>Looks into the objects of any binding.</summary>
internal static class Models
{
    public static object DeepCopy(object model) =>
        model switch
        {
            XElement element => new XElement(element),
            XAttribute attribute => new XAttribute(attribute),
            _ when IsGenerated(model) => model
                .GetType()
                .GetMethod(nameof(DeepCopy))!
                .Invoke(model, BindingFlags.DoNotWrapExceptions, null, null, null)!,
            _ => model,
        };

    public static bool IsGenerated(object model) => model.GetType().GetMethod(nameof(DeepCopy)) is not null;

    public static bool AreSame(object? left, object? right) =>
        (left, right) switch
        {
            (null or string or ValueType or XName, _) or (_, null) => Equals(left, right),
            _ when left.GetType() != right.GetType() => false,
            (XElement one, XElement other) => one.Name == other.Name
                && one.Value == other.Value
                && AreSame(one.Elements().ToList(), other.Elements().ToList()),
            (XAttribute one, XAttribute other) => (one.Name, one.Value) == (other.Name, other.Value),
            (IList one, IList other) => AreAllSame(WithoutEmptyText(one), WithoutEmptyText(other)),
            _ => left.GetType().GetProperties().All(property => AreSame(property.GetValue(left), property.GetValue(right))),
        };

    /// <summary>Every property of every generated object in a model that can be set.</summary>
    public static IEnumerable<(object Owner, PropertyInfo Property)> PropertiesIn(object? model) =>
        model switch
        {
            IList list and not Array => list.Cast<object?>().SelectMany(PropertiesIn),
            not null when IsGenerated(model) => model
                .GetType()
                .GetProperties()
                .Where(property => property.CanWrite)
                .SelectMany(property => PropertiesIn(property.GetValue(model)).Prepend((model, property))),
            _ => [],
        };

    private static bool AreAllSame(object?[] left, object?[] right) =>
        left.Length == right.Length && left.Zip(right, AreSame).All(same => same);

    // An empty CDATA section in mixed content is an item, but says nothing that a new file could.
    private static object?[] WithoutEmptyText(IList items) =>
        [
            .. items
                .Cast<object?>()
                .Where(item =>
                    item?.GetType() is not { IsNested: true, Name: "Text" } type || type.GetProperty("Value")!.GetValue(item) is not ""
                ),
        ];
}
